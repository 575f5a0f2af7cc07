/* global $, isTouchScreen, isModern, say, warn, school, work, handIn, printout, speaker, download */
/* global classroom, lessonScreen, plainText, modernLook, listen, touch, welcome, showDrives */

// Only a school's system gives another go at a lesson whose mark counts. In a class, a test is not left half-way.
const mayStartAgain = school ? school.reviewing : !classroom?.hasTest;

// The page shows what the worker sends. The machine runs there, so no lesson can freeze the tab.
(async () => {
  const choices = ["plainText", "sharpText", "monitor", "scanLines", "classic", "fullSpeed", "muted"];
  const waiting = [];
  let worker;
  let heard = false; // from the worker
  let afterStop; // while the player is being stopped, what to do next. Nothing more of that sitting is kept.
  let sitting; // the ID of the places of the sitting in hand
  let look = ""; // the student's own choice, which lasts for this visit
  let finished = false; // the student has come to the lesson's end, or to its final score
  let paused = false, ending = false; // in a class

  const send = message => worker ? worker.postMessage(JSON.stringify(message)) : waiting.push(message);
  // Where there is work to hand in, a stray key must not take the ending away.
  const endingStays = () => Boolean(school ?? classroom) || handIn.isOffered() || isModern();
  const sendInput = message => lessonScreen.frame().over && endingStays() || send(plain.afterTyped(message));
  const places = () => ({ ...work.places(), ...school?.places() });
  const plain = plainText(sendInput);
  const fitKeyboard = touch(sendInput);
  const modern = modernLook(send, () => sitting);
  const backToLesson = listen(sendInput, modern.focus);

  const inflate = stream => new Response(stream.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();

  // A class's page fetches its player, for as long as that takes.
  async function fetchPlayer() {
    for (;;) {
      try {
        const reply = await fetch(`?player=${document.body.dataset.player}`);
        if (reply.ok) return await inflate(reply.body);
      } catch {
        // The network has dropped.
      }
      await new Promise(done => setTimeout(done, 2000));
    }
  }

  function unpack(id) {
    if (id === "player" && classroom) return fetchPlayer();
    const text = $(id).content.textContent, raw = Uint8Array.fromBase64 ? "" : atob(text);
    const bytes = raw ? new Uint8Array(raw.length) : Uint8Array.fromBase64(text);
    for (let i = 0; i < raw.length; i++) bytes[i] = raw.charCodeAt(i);
    $(id).remove();
    return inflate(new Blob([bytes]).stream());
  }

  // showStatus says what to do next, once the lesson is finished.
  function showStatus() {
    const { over } = lessonScreen.frame();
    const due = (over || finished) && handIn.isDue();
    const sent = (over || finished) && school && !school.reviewing && !school.refused();
    const status = [
      over && endingStays() && say("The lesson has ended."),
      over && !endingStays() && say("The lesson has ended. Press any key, or tap the screen, to start again."),
      due && say("Now choose Hand In, to give your work to your teacher."),
      sent && say("Your work has gone to your school's system. You can close this page."),
      (over || finished) && classroom?.isDelivered() && say("Your teacher has all your work."),
    ].filter(Boolean).join(" ");
    if ($("status").textContent !== status) $("status").textContent = status;
    $("hand-in").hidden = !handIn.isOffered();
    $("end-hand-in").hidden = !due;
    $("end-again").hidden = !over || !mayStartAgain;
  }

  function show(frame, pixels) {
    const before = lessonScreen.frame();
    const changed = frame.over !== before.over || frame.finished !== finished;
    finished = frame.finished;
    modern.show(frame, pixels);
    if (frame.isCard) $("appleLook").checked = !frame.cardNumber;
    if (before.cardNumber && !frame.cardNumber && !isTouchScreen()) backToLesson();
    lessonScreen.show(frame, pixels);
    plain.show(frame);
    fitKeyboard(frame);
    if (changed) showStatus();
    classroom?.report(frame.progress, frame.over || finished);
  }

  function hearSchool() {
    if (classroom && classroom.isEnding() !== ending) {
      ending = !ending;
      if (ending) modern.sendDraft();
    }
    if (classroom && classroom.isStill() !== paused) {
      paused = !paused;
      modern.pause(paused);
      send({ paused });
    }
    if (heard) showStatus();
  }

  // keep stores places, and tells the school's system. The browser has a place only if the system has not.
  function keep({ places = {}, values = [] }) {
    const elsewhere = school?.report(values, places);
    for (const [id, text] of Object.entries(places)) work.keepPlace(id, elsewhere ? "" : text);
  }

  // recall stores the records of a sitting that began on another computer.
  function recall(lines) {
    const run = lines.split("|")[1];
    if (!work.records().includes(`|${run}|`)) work.keepRecords(lines);
  }

  function received({ data: [json, bytes] }) {
    const message = JSON.parse(json);
    if (message.barred) cannotRun();
    heard = true;
    if (message.stopped) afterStop();
    if (message.sitting && !afterStop) claim(message.sitting);
    if (message.files || message.records || message.places) noticeOvertaking();
    if (afterStop) return;
    if (message.drives) showDrives(message, sendFromMenu);
    if (message.partWay) namePartWay(message.partWay);
    if (message.offers) askToCarryOn(message);
    if (message.frame) show(message.frame, bytes);
    if (message.sound) speaker.play(bytes);
    if (message.files) work.keepFiles(message.files);
    if (message.recalled) recall(message.recalled);
    if (message.records) work.keepRecords(message.records);
    if (message.places || message.values) keep(message);
    if (message.records || message.places) classroom?.changed();
    if (message.speech) speaker.speak(message.speech);
    if (message.diskette) download(message.diskette, bytes, "application/octet-stream");
    if (message.printed) printout.add(message.printed);
    if (message.warning) warn(message.warning, message.warning);
    if (message.failure) fail(message.failure);
  }

  async function askToCarryOn({ offers, named }) {
    showStatus();
    const carry = await welcome(offers, named);
    if (carry) warn("unhanded"); // they will be told at the end
    if (afterStop) return;
    if (carry === null) start();
    else send({ carry, places: places() });
  }

  function claim(id) {
    sitting = id;
    if (places()[id]) work.claim(id);
  }

  function sendFromMenu(message) {
    backToLesson();
    send(message);
  }

  function fail(cause) {
    $("status").textContent = say("The lesson cannot go on: {}", cause);
  }

  function cannotRun() {
    $("status").textContent = say("This web site or browser does not let the lesson run. Download the page and open " +
      "it from your own computer, or try a newer browser. If that fails, tell your teacher.");
  }

  function start(offer) {
    const asked = new URLSearchParams(classroom ? "" : location.hash.slice(1));
    send({
      start: {
        work: work.allFiles(),
        recorded: new Blob([work.records()]).size,
        lesson: asked.get("lesson"),
        seed: asked.get("seed"),
        language: document.documentElement.lang,
        school: school?.launch,
        class: classroom && { name: classroom.name(), hasTest: classroom.hasTest },
        offer,
      },
      places: places(),
    });
    handIn.remind();
  }

  // noticeOvertaking stops the lesson if the work has been cleared, or another tab has carried on with it.
  function noticeOvertaking() {
    if (afterStop) return;
    if (work.wasCleared()) {
      afterStop = startAfresh;
    } else if (classroom && work.isClaimedElsewhere("seat")) {
      afterStop = () => {}; // until it is reloaded
      classroom.giveWay();
    } else if (sitting && !lessonScreen.frame().over && work.isClaimedElsewhere(sitting)) {
      afterStop = giveWay;
    }
    if (!afterStop) return;
    sitting = undefined;
    $("welcome").close();
    send({ stop: true });
  }

  function giveWay() {
    afterStop = undefined;
    warn("overtaken", say("This lesson has been carried on in another window, so it has stopped here."));
    if (mayStartAgain) start(true);
  }

  function startAfresh() {
    afterStop = undefined;
    work.catchUp();
    printout.clear();
    speaker.speak({ caption: "" });
    for (const id of ["news", "warning", "where", "whose", "who", "part-way"]) $(id).replaceChildren();
    $("others").replaceChildren($("others").firstChild);
    $("handed-text").value = "";
    start();
  }

  function noticeOtherTabs() {
    noticeOvertaking();
    if (afterStop) return;
    const files = work.changedFiles();
    send(Object.keys(files).length > 0 ? { files, places: places() } : { places: places() });
  }

  function choose() {
    const setting = id => $(id).type === "checkbox" ? $(id).checked : $(id).value;
    const settings = Object.fromEntries(choices.map(id => [id, setting(id)]));
    work.keepSettings(settings);
    send({ settings: { ...settings, look } });
    plain.show(lessonScreen.frame());
    lessonScreen.paint();
  }

  function askToClear() {
    $("unhanded").hidden = $("hand-in-first").hidden = !handIn.isDue();
    $("unhanded").textContent = say("Not handed in yet: {}.", handIn.whoseIsDue());
    $("part-way").textContent = "";
    send({ listPlaces: true, places: places() });
    $("clearing").showModal();
  }

  function namePartWay(names) {
    const list = new Intl.ListFormat(document.documentElement.lang).format(names.map(n => n || say("(no name)")));
    $("part-way").textContent = say("Part-way through, and would have to start again: {}.", list);
  }

  const askToRestart = () => lessonScreen.frame().unsaved ? $("restarting").showModal() : start();

  const actions = {
    "hand-in": handIn.begin,
    "end-hand-in": handIn.begin,
    "hand-in-first": handIn.begin,
    "halted-hand-in": handIn.begin,
    "halted-join": () => location.replace(`${location.pathname}?leave`),
    "halted-back": () => location.reload(),
    "no-file": handIn.showText,
    "copy-text": handIn.copy,
    "clean-start": askToClear,
    "to-plain": () => $("plainText").click(),
    full: () => document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen(),
    again: askToRestart,
    restart: () => start(),
    "end-again": () => start(),
    control: () => $("controls").showModal(),
    reset: () => send({ reset: true }),
    swap: () => send({ swap: true }),
    "old-diskette": () => send({ copyOld: true }),
    printout: printout.save,
    clear: askToClear,
    erase: () => {
      work.clear();
      noticeOvertaking();
    },
    stop: () => send({ text: "\x03" }),
    copy: () => navigator.clipboard?.writeText(lessonScreen.frame().text),
    about: () => $("notices").showModal(),
  };

  const chosen = work.settings();
  for (const id of choices) {
    if (chosen[id] !== undefined) $(id)[$(id).type === "checkbox" ? "checked" : "value"] = chosen[id];
    $(id).onchange = choose;
  }
  $("appleLook").onchange = () => {
    look = $("appleLook").checked ? "apple" : "modern";
    choose();
  };
  for (const button of document.querySelectorAll("header button, footer button, dialog button")) {
    button.addEventListener("click", () => {
      if (!button.classList.contains("stays")) button.closest("dialog")?.close();
      backToLesson();
      actions[button.id]?.();
    });
  }
  for (const event of ["storage", "focus", "pageshow"]) addEventListener(event, noticeOtherTabs);
  for (const gesture of ["keydown", "pointerup"]) document.addEventListener(gesture, speaker.wake);
  addEventListener("school", hearSchool);
  // A reload turns the Apple off.
  addEventListener("beforeunload", e => lessonScreen.frame().unsaved && e.preventDefault());
  $("again").hidden = !mayStartAgain;
  $("clear").hidden = $("clean-start").hidden = !mayStartAgain || Boolean(classroom);
  $("handing").addEventListener("close", showStatus);
  $("full").hidden = !document.fullscreenEnabled;
  $("hand-in").hidden = !handIn.isOffered();
  $("answers-kept").hidden = school ? school.reviewing : !("answers" in document.body.dataset);
  choose();
  if (school?.isNewAttempt) Object.keys(work.places()).forEach(id => work.keepPlace(id, ""));
  if (classroom) classroom.begin().then(mayStart => mayStart && start(true));
  else start(true);
  if (!isTouchScreen()) backToLesson();

  try {
    const [script, player, parcel] = await Promise.all(["worker", "player", "parcel"].map(unpack));
    worker = new Worker(URL.createObjectURL(new Blob([script], { type: "text/javascript" })));
    worker.onmessage = received;
    worker.onerror = e => heard ? fail(e.message) : cannotRun();
    worker.postMessage({ player, parcel }, [player, parcel]);
    waiting.forEach(send);
  } catch {
    cannotRun();
  }
})();
