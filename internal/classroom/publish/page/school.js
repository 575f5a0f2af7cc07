/* global $, openOutbox, say, warn */
/* exported school */

// The school is the system that has opened the page as a SCORM 1.2 package. It is undefined if there is none.
const school = (() => {
  const longestPlace = 4096;

  function find(from) {
    for (let w = from; w; w = w.parent === w ? undefined : w.parent) {
      try {
        if (w.API?.LMSInitialize) return w.API;
      } catch {
        // That window is another site's.
      }
    }
    return undefined;
  }

  function findAnywhere() {
    try {
      return find(window) ?? find(opener) ?? find(top.opener);
    } catch {
      return undefined;
    }
  }

  const api = "scorm" in document.body.dataset && findAnywhere();
  if (!api) return undefined;

  function call(method, ...args) {
    try {
      return String(api[method](...args) ?? "");
    } catch {
      return "";
    }
  }

  // A system that has already begun refuses to begin again, but it still saves.
  call("LMSInitialize", "");
  const opened = performance.now();
  const get = name => call("LMSGetValue", name);
  const student = get("cmi.core.student_id"), mode = get("cmi.core.lesson_mode");
  const outbox = openOutbox(student, get);
  const held = outbox.held;
  const isFinished = () => ["completed", "passed", "failed"].includes(held.get("cmi.core.lesson_status"));
  // Some systems leave the mode empty, which is the normal one. Opening the frame again gives no second go.
  const finishedHere = isFinished() && (outbox.finishedInThisTab() || outbox.lost.length > 0);
  const reviewing = ["review", "browse"].includes(mode) || finishedHere;
  const launch = {
    name: get("cmi.core.student_name"),
    status: held.get("cmi.core.lesson_status"),
    raw: held.get("cmi.core.score.raw"),
    mastery: get("cmi.student_data.mastery_score"),
    interactions: parseInt(get("cmi.interactions._count")) || 0,
    reviewing,
  };
  const unsent = new Map(outbox.lost);
  const place = () => held.get("cmi.suspend_data");
  let refused = false;
  let closed = false;
  let retrying;

  function sessionTime() {
    const seconds = (performance.now() - opened) / 1000;
    const two = n => String(Math.floor(n)).padStart(2, "0");
    return `${two(Math.min(seconds / 3600, 9999))}:${two(seconds / 60 % 60)}:${two(seconds % 60)}`;
  }

  function set(name, value) {
    unsent.set(name, value);
    if (held.has(name)) held.set(name, value);
  }

  // commit sends what has changed. What the system refuses is sent again the next time.
  function commit() {
    const retryTime = 15000;
    if (reviewing && outbox.lost.length === 0 || closed) return;
    outbox.keep(isFinished());
    unsent.set("cmi.core.session_time", sessionTime());
    for (const [name, value] of unsent) {
      const optional = name.startsWith("cmi.interactions.");
      if (call("LMSSetValue", name, value) === "true" || optional) unsent.delete(name);
    }
    // With no network Moodle says that all is well, and never sends those values again. So it is not asked.
    refused = !navigator.onLine || call("LMSCommit", "") !== "true" || unsent.size > 0;
    warn("school", refused && say("Your work has not reached your school's system. It will be sent again. " +
      "If you must leave, choose Hand In."));
    clearTimeout(retrying);
    if (refused) retrying = setTimeout(commit, retryTime);
    dispatchEvent(new Event("school"));
  }

  function close() {
    if (closed) return;
    commit();
    closed = true;
    call("LMSFinish", "");
  }

  // A system takes a lesson that closes with no status for a completed one, even in a preview.
  const unbegun = ["", "not attempted", "browsed"].includes(launch.status);
  if (mode === "browse" && unbegun) {
    call("LMSSetValue", "cmi.core.lesson_status", "browsed");
    call("LMSCommit", "");
  } else if (!reviewing) {
    if (unbegun) set("cmi.core.lesson_status", "incomplete");
    set("cmi.core.exit", "suspend");
  }
  commit();
  if (outbox.lost.length > 0 && !refused) warn("resent", say("Your earlier work has now been sent."));
  if (reviewing) warn("reviewing", say("You are only looking at this lesson. Your mark will not change."));
  $("privacy").textContent = say("This page gives your answers and your mark to your school's system, " +
    "and to nobody else.");
  addEventListener("pagehide", close);
  addEventListener("pageshow", e => e.persisted && location.reload());
  addEventListener("online", commit);
  document.addEventListener("visibilitychange", () => document.hidden && commit());

  return {
    launch,
    reviewing,
    student,
    isNewAttempt: unbegun,
    refused: () => refused,
    // places returns the system's one place, by its ID.
    places: () => place().includes(" ") ? Object.fromEntries([place().split(" ")]) : {},

    // report sends new values and places. It returns whether the system now holds the student's place.
    report(values, places) {
      let fits = true;
      if (reviewing) return true;
      values.forEach(([name, value]) => set(name, value));
      for (const [id, text] of Object.entries(places)) {
        if (text) {
          fits = `${id} ${text}`.length <= longestPlace;
          set("cmi.suspend_data", fits ? `${id} ${text}` : "");
          warn("place", !fits && say("Your place is too long for your school's system, so you can carry on only " +
            "on this computer. Your mark is still kept."));
        } else if (place().startsWith(`${id} `)) {
          set("cmi.suspend_data", "");
        }
      }
      commit();
      return fits && !refused;
    },
  };
})();
