/* global $, say, seat, warn, work */
/* exported classroom */

// The classroom sends the student's work to the teacher's computer, until that says that it is on disk.
// It is undefined if the page is in no class. internal/classroom/room is the other end.
const classroom = (() => {
  if (!seat) return undefined;
  const callEvery = 3000, patience = 10000, mostSent = 100000, mostPlaces = 120000;
  const kept = new Map(); // how many entries the teacher has, by visit and run
  const doing = { at: "", finished: Boolean(work.note("finished")) };
  let name = work.note("name") ?? "";
  let phase = "working";
  let endedAt; // when the page heard that the class is ending
  let turn = 0, timer, sending = false;
  let placesKept; // as JSON
  let failingSince, refusal; // of the last delivery
  let stopped; // a sentence, once this page can send nothing more
  let joined; // is called at the first receipt

  function runsOf(records) {
    const runs = new Map();
    for (const line of records.split("\n").filter(Boolean)) {
      const run = line.split("|")[1];
      if (!runs.has(run)) runs.set(run, []);
      runs.get(run).push(line);
    }
    return runs;
  }

  // unsent returns the next entries of the earliest visit that has any, and whether others remain.
  function unsent(room = mostSent) {
    const sent = work.note("sent") ?? {};
    const visits = [...work.recordsByVisit()].filter(([visit, records]) => sent[visit] !== records.length);
    const [visit, records] = visits[0] ?? [work.visit, ""];
    const batches = [];
    let fits = true;
    for (const [run, all] of runsOf(records)) {
      const from = kept.get(`${visit} ${run}`) ?? 0, lines = [];
      for (const line of all.slice(from)) {
        fits &&= room > 0;
        room -= line.length;
        if (fits) lines.push(line);
      }
      if (lines.length > 0) batches.push({ run, from, lines });
    }
    return { visit, batches, more: !fits || visit !== work.visit, through: fits ? records.length : undefined };
  }

  function isDelivered() {
    const sent = work.note("sent") ?? {};
    return [...work.recordsByVisit()].every(([visit, records]) => sent[visit] === records.length);
  }

  const places = () => JSON.stringify(Object.fromEntries(Object.entries(work.places()).filter(([, text]) => text)));

  // An answer that is in hand as the class ends has a moment in which to be marked.
  const hasWoundDown = () => phase === "ending" && Date.now() - endedAt > 800;

  function nextDelivery(room) {
    const delivery = { ...unsent(room), ...doing, turn: ++turn, hidden: document.hidden, stopped: hasWoundDown() };
    delivery.wantsPlaces = !work.note("begun");
    const bookmark = places() + doing.finished;
    if (!delivery.wantsPlaces && !delivery.more && bookmark !== placesKept && bookmark.length < mostPlaces) {
      Object.assign(delivery, { places: JSON.parse(places()), bookmark });
    }
    return delivery;
  }

  const post = (delivery, options) => fetch("?work", {
    method: "POST",
    headers: { "Superpilot-Token": seat.token },
    body: JSON.stringify({ ...delivery, bookmark: undefined }),
    ...options,
  });

  function take(receipt, delivery) {
    for (const [run, count] of Object.entries(receipt.kept ?? {})) kept.set(`${delivery.visit} ${run}`, count);
    const isKept = batch => receipt.kept[batch.run] >= batch.from + batch.lines.length;
    if (!delivery.batches.every(isKept)) return;
    if (delivery.through) work.keepNote("sent", { ...work.note("sent"), [delivery.visit]: delivery.through });
    placesKept = delivery.bookmark ?? placesKept;
    if (delivery.wantsPlaces) {
      Object.entries(receipt.places ?? {}).forEach(([id, text]) => work.keepPlace(id, text));
      work.keepNote("begun", true);
    }
  }

  function hear(receipt) {
    if (receipt.gone) stopped = say(receipt.refusal);
    if (!receipt.name) return;
    if (receipt.phase === "ending" && phase !== "ending") endedAt = Date.now();
    ({ name, phase } = receipt);
    work.keepNote("name", name);
    work.keepNote("signature", receipt.signature);
  }

  async function deliver() {
    if (sending || stopped) return;
    sending = true;
    const delivery = nextDelivery();
    let receipt;
    try {
      // A slow network gets longer each time.
      const allowed = Math.min(patience + (Date.now() - (failingSince ?? Date.now())) / 4, 3 * patience);
      receipt = await (await post(delivery, { signal: AbortSignal.timeout(allowed) })).json();
    } catch {
      receipt = {};
    }
    hear(receipt);
    refusal = receipt.refusal;
    const isTaken = receipt.name && !refusal;
    if (isTaken) take(receipt, delivery);
    if (isTaken || work.note("begun")) joined?.();
    failingSince = isTaken ? undefined : failingSince ?? Date.now();
    sending = false;
    const hasNews = !isDelivered() || delivery.finished !== doing.finished || delivery.at !== doing.at ||
      delivery.stopped !== (phase === "ending");
    callIn(isTaken && hasNews ? 150 : callEvery);
    show();
  }

  function callIn(delay) {
    clearTimeout(timer);
    timer = setTimeout(deliver, delay);
  }

  // soon lets the parts of one answer go together, and keeps a busy lesson within its allowance.
  let isSoon = false;
  function soon() {
    if (isSoon) return;
    isSoon = true;
    setTimeout(() => {
      isSoon = false;
      deliver();
    }, 150);
  }

  const isHalted = () => Boolean(stopped) || phase !== "working";
  const isStranded = () => !isDelivered() && Boolean(stopped || refusal || Date.now() - failingSince >= patience);

  function show() {
    const delivered = isDelivered(), stranded = isStranded();
    const sign = delivered ? say("Your teacher has your work") : say("Sending…");
    work.keepNote("delivered", delivered);
    $("student").textContent = name;
    $("sign").textContent = !delivered && (failingSince || stopped) ? say("Not sent yet") : sign;
    $("sign").dataset.state = delivered ? "delivered" : failingSince || stopped ? "waiting" : "sending";
    warn("classroom", stranded && !stopped && [refusal && say(refusal), say("Your work has not reached your teacher " +
      "yet. Keep going: it will be sent again. If you must leave, choose Hand In.")].filter(Boolean).join(" "));
    showHalt(delivered);
    dispatchEvent(new Event("school"));
  }

  function showHalt(delivered) {
    const dialog = $("halted"), isElsewhere = !$("halted-back").hidden;
    const isOver = !isElsewhere && (Boolean(stopped) || phase === "ending");
    const why = isOver ? say("This class is over.") : say("Your teacher has paused the class.");
    $("halted-title").textContent = stopped || why;
    $("halted-work").textContent = !isOver ? "" : delivered ? say("Your teacher has all your work.") :
      say("Some of your work has not reached your teacher. Choose Hand In.");
    $("halted-hand-in").hidden = !isOver || delivered;
    $("halted-join").hidden = !isOver || !delivered;
    if (isHalted() && !dialog.open && !$("handing").open) dialog.showModal();
    if (!isHalted() && dialog.open) dialog.close();
  }

  // ask shows one of the class's dialogs, and gives the value of the button that closes it.
  function ask(id) {
    $(id).showModal();
    return new Promise(done => {
      for (const button of $(id).querySelectorAll("button")) button.addEventListener("click", () => done(button.value));
      $(id).addEventListener("close", () => done(""), { once: true });
    });
  }

  // A tab that has not seen this student join may have been opened by the next one.
  function isKnownHere() {
    const isNew = location.search === "?joined";
    history.replaceState(null, "", location.pathname);
    try {
      if (isNew) sessionStorage.setItem("seat", seat.name);
      return sessionStorage.getItem("seat") === seat.name;
    } catch {
      return isNew;
    }
  }

  function askWho() {
    $("identity-title").textContent = say("Are you {}?", name);
    return ask("identity").then(answer => {
      if (answer === "leave") leave();
      return answer !== "leave";
    });
  }

  // Whatever has not been sent by now stays on this computer, and the next page offers to hand it in.
  async function leave() {
    for (let tries = 0; tries < 20 && !isDelivered(); tries++) await new Promise(done => setTimeout(done, 150));
    location.replace("?leave");
  }

  // begin gives true when the lesson may start.
  async function begin() {
    const isKnown = isKnownHere();
    work.claim("seat");
    await new Promise(done => {
      joined = done;
      deliver();
    });
    if (!isKnown && !await askWho()) return false;
    try {
      sessionStorage.setItem("seat", seat.name);
    } catch {
      // They will be asked again.
    }
    if (doing.finished) await ask("done-already");
    return true;
  }

  // signed puts a student's name on each of their sittings, in the very line that the teacher's computer writes.
  const signed = (records, signature) => [...runsOf(records).values()].map(lines => {
    const [date, run, lesson] = lines[0].split("|");
    return `${date}|${run}|${lesson}|student|${signature}\n${lines.join("\n")}\n`;
  }).join("");

  $("halted").addEventListener("cancel", e => e.preventDefault());
  $("halted").addEventListener("close", () => setTimeout(show));
  $("handing").addEventListener("close", show);
  $("student").onclick = askWho;
  $("privacy").textContent = say("This page gives your answers to your teacher's computer, and to nobody else.");
  addEventListener("online", soon);
  document.addEventListener("visibilitychange", soon);
  addEventListener("beforeunload", e => !stopped && isStranded() && e.preventDefault());
  addEventListener("pagehide", () => stopped ||
    post({ ...nextDelivery(mostSent / 10), hidden: true, stopped: true }, { keepalive: true }).catch(() => {}));
  addEventListener("pageshow", e => e.persisted && location.reload());
  const leftovers = work.sweepOtherSeats();

  return {
    begin,
    isEnding: () => phase === "ending",
    isStill: () => Boolean(stopped) || phase === "paused" || hasWoundDown(),
    isDelivered,
    name: () => name,
    hasTest: "test" in document.body.dataset,
    // refused reports whether there is work here that the teacher can get only if it is handed in.
    refused: () => isStranded() || leftovers.length > 0,
    hasLeftovers: () => leftovers.length > 0,
    records: () => [...leftovers, { records: work.records(), signature: work.note("signature") }]
      .map(seat => signed(seat.records, seat.signature)).join(""),
    noteHandIn: () => leftovers.splice(0).forEach(seat => seat.release()),

    // changed is for when the records or the places have.
    changed() {
      if (!isDelivered() && $("sign").dataset.state === "delivered") show();
      soon();
    },
    report(at, finished) {
      if (at === doing.at && finished === doing.finished) return;
      Object.assign(doing, { at, finished });
      work.keepNote("finished", finished);
      soon();
    },
    // giveWay stops this page, since the student has opened another.
    giveWay() {
      stopped = say("This lesson has been carried on in another window, so it has stopped here.");
      $("halted-back").hidden = false;
      show();
    },
  };
})();
