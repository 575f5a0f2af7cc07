/* global $, isModern, lessonScreen, mayStartAgain */
/* exported listen */

// listen passes on keys, and returns what gives the keyboard back to the lesson. Text comes
// through a hidden box, so that dead keys, paste and the keyboards of tablets all work.
function listen(send, focusCard) {
  const box = $("keys");
  const menu = $("menu");
  const named = {
    Enter: "\r",
    Backspace: "\b",
    Delete: "\b",
    ArrowLeft: "\b",
    ArrowRight: "\x15",
    ArrowUp: "\v",
    ArrowDown: "\n",
    Escape: "\x1b",
  };
  // These would move the box's caret, and the browser keeps Ctrl with these letters for itself.
  const movers = ["Home", "End", "PageUp", "PageDown"];
  const browsers = "flnprtvw";
  // Safari gives this code, and nothing else, for the Enter that ends a composition.
  const composing = 229;

  // The box is never empty, or a tablet would not report Backspace.
  let sent = [];
  function reset() {
    box.value = " ";
    sent = [" "];
  }

  function typed(e) {
    const now = [...box.value];
    const deadKey = e.isComposing && !/[\p{L}\p{N} ]$/u.test(box.value) || /[ˆˇ]$/u.test(box.value);
    if (deadKey) return;
    let same = 0;
    while (same < sent.length && sent[same] === now[same]) same++;
    const added = now.slice(same).join("");
    const rubbed = "\b".repeat(sent.length - same);
    const pasted = /^insertFrom(Paste|Drop)/.test(e.inputType) || added.length > 1 && added.includes("\n");
    send(pasted ? { text: rubbed, paste: added } : { text: rubbed + added });
    sent = now;
    if (!e.isComposing) reset();
  }

  // controlLetter returns the letter of a Ctrl key. With another alphabet, it is the one in the key's place.
  function controlLetter(e) {
    if (!e.ctrlKey || e.altKey || e.shiftKey) return undefined;
    const letter = /^[a-z]$/i.test(e.key) ? e.key : /^[^ -~]$/u.test(e.key) && /^Key([A-Z])$/.exec(e.code)?.[1];
    return letter && !browsers.includes(letter.toLowerCase()) ? letter.toLowerCase() : undefined;
  }

  function backToLesson() {
    menu.open = false;
    if (document.querySelector("dialog[open]")) return;
    const plain = $("plainText").checked && ["go-on", "answer", "prose"].map($).find(part => part.offsetParent);
    if (isModern()) focusCard();
    else (plain || box).focus();
  }

  // passesField reports whether a key in Plain Text's field is for the program, and not for the text there.
  function passesField(e) {
    const letter = controlLetter(e), isBASIC = "basic" in document.body.dataset;
    const edits = e.target.value !== "" && ["ArrowLeft", "ArrowRight", "a", "x", "z"].includes(letter ?? e.key);
    const copies = letter === "c" && e.target.selectionStart !== e.target.selectionEnd;
    return e.key === "Escape" || isBASIC && Boolean(letter || e.key.startsWith("Arrow")) && !edits && !copies;
  }

  function pressed(e) {
    if (e.target.closest("dialog") || e.isComposing || e.key === "Tab") return;
    if (e.keyCode === composing) {
      if (e.key === "Enter") e.preventDefault();
      return;
    }
    const inLesson = e.target === document.body || e.target.closest("main");
    if (e.key === "Escape" && (menu.open || !inLesson)) {
      backToLesson();
      return;
    }
    if (isModern()) return;
    // A control keeps the keys that work it.
    const control = e.target.closest("button, summary, select, input");
    const isFunctionKey = /^F\d+$/.test(e.key);
    const inField = e.target.id === "answer";
    if (inField && !isFunctionKey && !passesField(e)) return;
    const forLesson = inField || isFunctionKey || ["Backspace", "Escape"].includes(e.key);
    if (control && (e.key === " " || e.key.length > 1 && !forLesson)) return;
    const letter = controlLetter(e);
    if (letter === "c" && String(getSelection()).trim()) return;
    if (["Control", "Meta", "Shift", "Alt"].includes(e.key)) return;
    backToLesson();
    if (document.activeElement.id !== "answer") box.focus();
    box.setSelectionRange(box.value.length, box.value.length);

    const button = document.querySelector(`#keypad [data-key="${e.shiftKey ? "Shift+" : ""}${CSS.escape(e.key)}"]`);
    const key = letter ? letter.charCodeAt(0) & 31 : named[e.key]?.charCodeAt(0);
    if (button || key || movers.includes(e.key)) e.preventDefault();
    if (e.repeat && e.key === "Enter") return; // it would run through the lesson
    if (letter === "c" && !lessonScreen.frame().unsaved && !("boot" in document.body.dataset)) {
      if (mayStartAgain) $("stopping").showModal();
    } else if (button || key) {
      send({ key: button ? Number(button.value) : key });
      reset();
    }
  }

  reset();
  box.addEventListener("input", typed);
  box.addEventListener("compositionend", typed);
  box.addEventListener("beforeinput", e => e.inputType.startsWith("history") && e.preventDefault());
  document.addEventListener("keydown", pressed);
  menu.addEventListener("toggle", () => menu.open || backToLesson());
  // A setting chosen with the mouse or a finger is done with. With keys, the student may have more to choose.
  let keyboardInMenu = false;
  menu.addEventListener("change", () => keyboardInMenu || backToLesson());
  menu.addEventListener("keydown", () => keyboardInMenu = true);
  menu.addEventListener("pointerdown", () => keyboardInMenu = false);
  for (const dialog of document.querySelectorAll("dialog")) dialog.addEventListener("close", backToLesson);
  return backToLesson;
}
