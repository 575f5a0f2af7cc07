/* global $, isTouchScreen, isModern, lessonScreen */
/* exported touch */

// touch passes on the mouse, fingers and the buttons that stand for keys. It returns
// what brings a touch screen's keyboard up, or puts it away, as a frame needs.
function touch(send) {
  const box = $("keys"), canvas = $("screen");
  let wanted; // whether the last prompt had something to type
  let pointed = false; // the last press was an answer in itself
  let pointingFinger; // the one finger that is on a screen which asks for a point

  function showKeyboard(shown) {
    box.inputMode = shown ? "text" : "none";
    if (!isTouchScreen() || $("plainText").checked) return;
    box.blur(); // or a keyboard that was put away would stay away
    if (shown && !document.querySelector("dialog[open]")) box.focus();
  }

  function fractions(e) {
    const r = canvas.getBoundingClientRect();
    return { x: (e.clientX - r.left) / r.width, y: (e.clientY - r.top) / r.height };
  }

  canvas.addEventListener("pointermove", e => send({ point: fractions(e) }));
  canvas.addEventListener("pointerdown", e => {
    const frame = lessonScreen.frame(), byFinger = e.pointerType === "touch";
    // A finger cannot aim without touching, so it fires with a button.
    const aiming = byFinger && frame.paddles && !frame.typing && !frame.pointing && !frame.over;
    pointed = frame.pointing || frame.over;
    pointingFinger = byFinger && e.isPrimary && pointed ? e.pointerId : undefined;
    send({ point: fractions(e), press: aiming || byFinger && pointed ? 0 : e.button === 2 ? 2 : 1 });
  });
  // A finger answers when it lifts, unless it has become part of a pinch.
  canvas.addEventListener("pointerup", e => {
    if (e.pointerId === pointingFinger) send({ point: fractions(e), press: 1 });
    pointingFinger = undefined;
  });
  document.addEventListener("pointerdown", e => {
    if (e.pointerType === "touch" && !e.isPrimary) pointingFinger = undefined;
  });
  for (const end of ["pointerup", "pointercancel", "pointerleave"]) {
    canvas.addEventListener(end, e => e.pointerType === "touch" && !e.isPrimary || send({ release: true }));
  }
  canvas.addEventListener("contextmenu", e => e.preventDefault());
  canvas.parentNode.addEventListener("click", e => {
    const frame = lessonScreen.frame();
    const busy = !frame.typing && !frame.pointing && !frame.goesOn && !frame.paddles && !frame.over;
    $("menu").open = false;
    if (isModern() || $("plainText").checked || pointed && e.target === canvas) return;
    if (!frame.pointing) send({ tap: fractions(e).y });
    if (!isTouchScreen()) {
      box.focus();
    } else if (frame.types || busy && "basic" in document.body.dataset) { // BASIC can watch for a key as it runs
      showKeyboard(true);
    }
  });

  for (const bar of [$("keypad"), $("touch-keys")]) {
    bar.addEventListener("mousedown", e => e.preventDefault()); // which leaves the keyboard as it is
    bar.addEventListener("click", e => e.target.value && send({ key: Number(e.target.value) }));
  }
  for (const button of document.querySelectorAll("[data-fire]")) {
    button.addEventListener("pointerdown", () => send({ press: Number(button.dataset.fire) }));
    for (const end of ["pointerup", "pointercancel"]) button.addEventListener(end, () => send({ release: true }));
  }
  $("keyboard").onclick = () => showKeyboard(true);
  $("touch-control").onclick = () => $("controls").showModal();
  for (let code = 1; code <= 26; code++) {
    const button = Object.assign(document.createElement("button"), { textContent: String.fromCharCode(64 + code) });
    button.onclick = () => send({ key: code });
    $("letters").append(button);
  }
  showKeyboard(!isTouchScreen());

  // On a phone a row of the screen is too thin for a finger, so each choice has a button too.
  function showChoices(choices) {
    const bar = $("choice-keys"), wantedKeys = JSON.stringify(choices);
    if (bar.dataset.choices === wantedKeys) return;
    bar.dataset.choices = wantedKeys;
    bar.replaceChildren(...choices.map(choice => Object.assign(document.createElement("button"), {
      textContent: choice.Key,
      className: "main",
      onclick: () => send({ choose: choice.First }),
    })));
  }

  return frame => {
    if (isModern()) {
      wanted = undefined;
      return;
    }
    const waiting = frame.typing || frame.pointing || frame.goesOn || frame.over;
    if (waiting) showChoices(frame.choices ?? []);
    if (!waiting || frame.begun || frame.types === wanted || !isTouchScreen()) return;
    wanted = frame.types;
    showKeyboard(wanted);
  };
}
