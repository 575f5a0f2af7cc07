/* global $, say, make, setText, cardPicture, cardForm, isTouchScreen */
/* exported modernLook */

// modernLook shows a frame's card in the browser's own text and controls, and sends the student's replies.
// sitting gives the ID of the sitting in hand.
function modernLook(send, sitting) {
  const none = -1;
  let card, number, reply, form;
  let clock; // counts a test's time down
  let end, pausedAt; // when that is up, and when the teacher stopped it

  // isReady is modern.Card.IsReady, which decides. This only dims the button.
  function isReady() {
    if (!card.open || card.form === "review") return true;
    if (card.form === "point") return Boolean(reply.at);
    if (isRepeat()) return false;
    if (card.form === "gaps" && !card.skip) return Boolean(reply.typed[card.settled].trim());
    return reply.typed.some(text => text.trim()) || reply.chosen.length > 0 && !reply.chosen.includes(none);
  }

  function isRepeat() {
    const at = card.settled;
    if (card.reply.typed) return Boolean(card.marks[at].verdict) && reply.typed[at] === card.reply.typed[at];
    return Boolean(card.verdict) && String(reply.chosen) === String(card.reply.chosen);
  }

  // A draft outlasts a reload, a look at an earlier page, and the other look. It is for one question of one sitting.
  const draftKey = () => JSON.stringify([sitting(), card.progress, card.body, card.verdict, card.reply]);

  function keepDraft(draft) {
    try {
      sessionStorage.setItem("superpilot.draft", JSON.stringify(draft));
    } catch { /* the answer is still on the screen */ }
  }

  function draft() {
    try {
      const kept = JSON.parse(sessionStorage.getItem("superpilot.draft"));
      return card.open && kept.key === draftKey() ? kept.reply : null;
    } catch {
      return null;
    }
  }

  function press(move, more) {
    if (card.open && move !== "back" && isReady()) keepDraft({});
    send({ reply: { ...reply, move, ...more }, card: number });
  }

  function changed() {
    $("forward").setAttribute("aria-disabled", !isReady());
    if (card.progress && card.open) keepDraft({ key: draftKey(), reply });
  }

  const openBoxes = () => [...$("sheet").querySelectorAll(":is(input, textarea):not([readonly])")];

  function line({ number, question, answer }) {
    const parts = [
      make("span", { className: "badge" }, String(number)),
      make("span", { className: "words" }, setText(question),
        make("span", { className: card.open ? "own" : "key" }, answer ? setText(answer) : card.open && "—")),
    ];
    const className = card.open && !answer ? "option empty" : "option";
    return card.open ? make("button", { className, onclick: () => press("", { chosen: [number] }) }, parts)
      : make("div", { className }, parts);
  }

  const remark = ({ role, text }) => make("div", { className: `remark ${role}` }, setText(text));

  function ring() {
    const percent = new Intl.NumberFormat(card.language, { style: "percent" }).format(card.share);
    const element = make("div", { className: "ring" }, make("span", {}, percent));
    element.style.setProperty("--share", card.share);
    return element;
  }

  function showSheet(pixels) {
    const picture = card.picture && cardPicture(card.picture, pixels);
    const description = card.picture?.description || say("A picture from the lesson");
    const labels = card.picture?.labels?.map(label => label.text).join(", ") ?? "";
    if (picture) Object.assign(picture.figure, { role: "img", ariaLabel: `${description} ${labels}`.trim() });
    form = cardForm(card, reply, picture, changed);
    const isQuestion = Boolean(card.progress);
    const asked = make("div", { id: "asked", tabIndex: -1, className: card.form ? "question" : "" },
      card.heading && !isQuestion && make("h2", {}, setText(card.heading)), setText(card.body, form.gap));
    const results = !card.form && card.remarks && make("div", { className: "results" },
      card.share !== null && ring(), card.remarks.map(remark));
    const layout = ["layout", picture && "pictured", card.form === "point" ? "pointing" : card.form && "asking"];
    const rest = make("div", { className: "rest", dir: card.body?.[0]?.rightToLeft ? "rtl" : "ltr" },
      card.how && make("p", { className: "how", dir: "auto" }, card.how), form.element, results,
      card.linesHeading && make("h2", {}, card.linesHeading),
      card.lines && make("div", { className: "options list" }, card.lines.map(line)));
    const whole = make("div", { className: layout.filter(Boolean).join(" ") }, asked, picture?.figure, rest);
    $("sheet").replaceChildren(whole);
    if (!picture || card.picture.walk || card.form === "point") return;
    picture.figure.classList.add("grows");
    picture.figure.onclick = () => whole.classList.toggle("pictured", !whole.classList.toggle("enlarged"));
  }

  function showTop() {
    $("card-top").hidden = !card.progress && !card.secondsLeft;
    $("question-name").replaceChildren(...card.progress ? setText(card.heading) : []);
    $("progress").style.visibility = card.progress ? "" : "hidden";
    $("progress").firstChild.style.width = `${100 * card.done}%`;
    $("progress-words").textContent = card.progress;
  }

  function showBar() {
    $("bar").className = card.verdict;
    $("bar").hidden = !card.forward;
    $("feedback").replaceChildren(...card.form ? (card.remarks ?? []).map(remark) : []);
    $("feedback").tabIndex = $("feedback").firstChild ? 0 : -1;
    for (const id of ["forward", "back", "skip"]) Object.assign($(id), { textContent: card[id], hidden: !card[id] });
    changed();
  }

  // What is in hand as the time runs out is sent just before it does.
  function startClock() {
    const lastCall = 0.8, urgent = 60, given = JSON.stringify(reply), now = () => pausedAt ?? Date.now();
    end = now() + 1000 * card.secondsLeft;
    const tick = () => {
      const left = Math.max(0, (end - now()) / 1000), whole = Math.ceil(left);
      $("clock").textContent = `${Math.floor(whole / 60)}:${String(whole % 60).padStart(2, "0")}`;
      $("clock").className = left < urgent ? "urgent" : "";
      if (left < lastCall && JSON.stringify(reply) !== given) press("");
    };
    $("clock").hidden = !card.secondsLeft;
    if (card.secondsLeft) clock = setInterval(tick, 200);
    tick();
  }

  // A question stays at the top while its answers scroll, unless it would leave them no room.
  function fit() {
    const isShort = $("asked")?.offsetHeight < $("sheet").clientHeight / 3;
    $("asked")?.classList.toggle("pinned", Boolean(card?.form) && isShort);
    form?.fit?.();
  }

  function focus() {
    if (document.querySelector("dialog[open]") || $("menu").open) return;
    const box = openBoxes()[0];
    (box ?? (card.again && !card.open ? $("forward") : $("asked"))).focus({ preventScroll: !box || !card.again });
    if (box?.closest(".wrong") && !isTouchScreen()) box.select();
  }

  function show(frame, pixels) {
    const shown = frame.cardNumber > 0;
    document.documentElement.classList.toggle("modern", shown);
    $("card").hidden = !shown;
    if (frame.cardNumber === number && !frame.card) return;
    clearInterval(clock);
    ({ card, cardNumber: number } = frame);
    if (!shown) return;
    reply = draft() ?? { chosen: [...card.reply.chosen ?? []], typed: [...card.reply.typed ?? []], at: card.reply.at };
    if (card.title) document.title = document.querySelector("header h1").textContent = card.title;
    if (!card.again) $("news").replaceChildren();
    $("card").lang = card.language;
    showTop();
    showSheet(pixels);
    showBar();
    startClock();
    fit();
    if (!card.again) $("sheet").scrollTop = 0;
    focus();
    if (card.again) $("sheet").querySelector(".option.right, .option.wrong")?.scrollIntoView({ block: "nearest" });
  }

  // RETURN goes on to the next empty gap, and then presses the main button. On an option it chooses that first.
  function entered(e) {
    const button = e.target.closest("button"), isChosen = button?.ariaPressed === "true";
    const empty = openBoxes().slice(openBoxes().indexOf(e.target) + 1).find(box => !box.value.trim());
    const isDone = button?.closest(".choices, .bank, .order") && isReady();
    if (e.target.matches("textarea:not([readonly])") && !e.ctrlKey && !e.metaKey) return;
    if (button && !isChosen && !isDone && !e.repeat) return;
    e.preventDefault();
    if (e.repeat) return; // it would run through the lesson
    if (empty && e.target.value) empty.focus();
    else press("");
  }

  function pressed(e) {
    const isOnCard = e.target === document.body || e.target.closest("#card");
    if (!number || !isOnCard || e.isComposing || e.keyCode === 229) return;
    if (e.key === "Enter") return entered(e);
    if (e.ctrlKey || e.metaKey || e.altKey || e.target.matches("input, textarea") || !card.open) return;
    if (form.key?.(e.key)) e.preventDefault();
    else if (e.key.length === 1 && e.key !== " ") openBoxes()[0]?.focus();
  }

  $("forward").onclick = () => press("");
  $("back").onclick = () => press("back");
  $("skip").onclick = () => press("skip");
  document.addEventListener("keydown", pressed);
  new ResizeObserver(() => {
    fit();
    if (openBoxes().includes(document.activeElement)) document.activeElement.scrollIntoView({ block: "nearest" });
  }).observe($("sheet"));

  function pause(on) {
    if (!on) end += Date.now() - pausedAt;
    pausedAt = on ? Date.now() : undefined;
  }

  function sendDraft() {
    const given = { chosen: card?.reply.chosen ?? [], typed: card?.reply.typed ?? [], at: card?.reply.at };
    if (number && card.open && card.form !== "review" && JSON.stringify(reply) !== JSON.stringify(given)) press("");
  }

  return { show, pause, sendDraft, focus: () => number && focus() };
}
