/* exported work, download */
"use strict";

// The student's work: files by name, in base 64, and the records. It is in the
// browser's storage, under this page's address, and in memory if that refuses.
const work = (() => {
  const prefix = `superpilot 1 ${JSON.stringify([location.pathname, document.body.dataset.volume])} `;
  const unsaved = new Map();

  function stored(use) {
    try {
      return use(localStorage);
    } catch {
      const warning = document.getElementById("warning");
      warning.textContent = "This browser will not keep your work, so it lasts only while this page is open."
        + (document.body.dataset.heading ? " Hand in before you leave." : "");
      warning.hidden = false;
      return undefined;
    }
  }

  const get = key => unsaved.get(key) ?? stored(s => s.getItem(prefix + key)) ?? "";
  const keys = () => [...unsaved.keys(), ...stored(s => Object.keys(s).filter(k => k.startsWith(prefix)).map(k => k.slice(prefix.length))) ?? []];

  function set(key, value) {
    unsaved.set(key, value);
    stored(s => {
      s.setItem(prefix + key, value);
      unsaved.delete(key);
    });
  }

  return {
    get,
    set,
    files: () => Object.fromEntries(keys().filter(k => k.startsWith("file ")).map(k => [k.slice(5), JSON.parse(get(k))])),
    keepFiles: files => Object.entries(files).forEach(([name, data]) => set(`file ${name}`, JSON.stringify(data))),
    keepRecords: lines => set("records", get("records") + lines),
    clear() {
      keys().forEach(key => stored(s => s.removeItem(prefix + key)));
      unsaved.clear();
    },
  };
})();

function download(name, text) {
  const link = document.createElement("a");
  link.download = name;
  link.href = URL.createObjectURL(new Blob([text], { type: "text/plain" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}
