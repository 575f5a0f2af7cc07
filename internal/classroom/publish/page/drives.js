/* global $, say, warn */
/* exported showDrives */

// showDrives says which diskette is in which drive, and offers each for download.
function showDrives({ drives, outdated }, send) {
  const labels = drives.map((name, i) => `${say("Drive {}", i + 1)}: ${name}`);
  $("drives").textContent = labels.join(" · ");
  $("diskettes").replaceChildren(...drives.map((name, copy) => Object.assign(document.createElement("button"), {
    textContent: drives.length > 1 ? say("Save {}", name) : say("Save the Diskette"),
    onclick: () => send({ copy }),
  })));
  $("old-diskette").hidden = !outdated;
  warn("outdated", outdated && say("This page has a new diskette. To get what you saved on the old one, " +
    "choose More, and then Save the Old Diskette."));
}
