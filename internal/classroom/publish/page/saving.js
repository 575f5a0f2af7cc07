/* global $, classroom, say, school, warn, work */
/* exported download, handIn, printout */

function download(name, contents, type = "text/plain") {
  const link = document.createElement("a");
  link.download = name;
  link.href = URL.createObjectURL(new Blob([contents], { type }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

// handIn gives the student the records, as a file or as text to copy.
const handIn = (() => {
  const lines = records => records.split("\n").map(line => line.split("|"));
  const isWork = ([, , , kind]) => ["keep", "answer", "card", "end"].includes(kind);
  const text = () => document.body.dataset.heading + (classroom ?? work).records();

  // names returns the students of some sittings, or of all, the latest last.
  function names(runs) {
    if (classroom) return [classroom.name()];
    const found = new Map();
    for (const [, run, , kind, ...kept] of lines(work.records())) {
      const name = kind === "keep" && /^\s*name\s*:(.*)/i.exec(kept.join("|"))?.[1].trim().replace(/\s+/g, " ");
      if (name && (!runs || runs.has(run))) {
        found.delete(name.toLowerCase());
        found.set(name.toLowerCase(), name.replace(/\\x../g, "?"));
      }
    }
    return found.size === 0 && school?.launch.name ? [school.launch.name] : [...found.values()];
  }

  const list = people => new Intl.ListFormat(document.documentElement.lang).format(people);
  const isOffered = () => (school ?? classroom)?.refused() ?? "records" in document.body.dataset;
  const unhandedRuns = () => new Set(lines(work.unhanded()).filter(isWork).map(([, run]) => run));
  const whoseIsDue = () => list(names(unhandedRuns())) || say("(no name)");

  // A sandboxed frame drops a download without a word. Its own site is often hidden from it too.
  function downloadsAreBarred() {
    try {
      const frame = window.frameElement;
      if (frame) return frame.hasAttribute("sandbox") && !frame.sandbox.contains("allow-downloads");
    } catch {
      // The frame is another site's.
    }
    return window !== top && origin === "null" && location.protocol !== "file:";
  }

  function showText(shown) {
    $("handed-text").value = shown ? text() : "";
    $("handed-text").hidden = !shown;
    $("copy-text").hidden = !shown;
    $("copy-text").textContent = say("Copy the Text");
    $("no-file").hidden = shown;
    if (shown) $("where").textContent = say("Copy all of this text, and send it to your teacher.");
  }

  function noteHandedIn() {
    work.noteHandIn();
    classroom?.noteHandIn();
    warn("unhanded");
  }

  function begin() {
    const people = names();
    const others = people.length > 3 ? say("and {} more", people.length - 3) : "";
    const title = `${document.title} ${people.slice(-3).join(" ")} ${others} records`;
    const file = `${title.replace(/[^\p{L}\p{N}]+/gu, "-").slice(-120)}.txt`;
    const barred = downloadsAreBarred();
    $("where").textContent =
      say("Your work is in the file {}. Look in your Downloads folder, and send it to your teacher.", file);
    $("whose").textContent =
      people.length > 0 ? say("It holds the work of {}.", list(people)) : say("No name was given with this work.");
    if (!lines(text()).some(isWork)) $("whose").textContent = say("There is no work to hand in yet.");
    showText(barred);
    download(file, text());
    if (!barred) noteHandedIn();
    $("handing").showModal();
  }

  function copy() {
    $("handed-text").select();
    // The newer way is barred in most of the frames that bar downloads.
    if (document.execCommand("copy")) $("copy-text").textContent = say("Copied");
  }

  $("handed-text").addEventListener("copy", noteHandedIn);

  return {
    begin,
    copy,
    showText: () => showText(true),
    isOffered,
    isDue: () => isOffered() && unhandedRuns().size > 0,
    whoseIsDue,
    // remind warns of any work from before that has not been handed in.
    remind() {
      if (classroom) {
        warn("unhanded", classroom.hasLeftovers() &&
          say("Some earlier work on this computer never reached the teacher. Choose Hand In."));
        return;
      }
      const runs = isOffered() ? unhandedRuns() : new Set();
      warn("unhanded", runs.size > 0 && say("Work here has not been handed in: {}. Hand in soon, because a browser " +
        "may delete it. Safari does so after a week.", whoseIsDue()));
    },
  };
})();

// The printout is what the lesson has printed since the page was opened.
const printout = (() => {
  const most = 1e6;
  const button = $("printout");
  let text = "";

  return {
    add(more) {
      if (text.length + more.length > most) {
        warn("printout", say("The printout is full, at a million characters, and no more is added to it."));
      }
      text += more.slice(0, most - text.length);
      button.hidden = false;
    },
    save: () => download("printout.txt", text),
    clear() {
      text = "";
      button.hidden = true;
    },
  };
})();
