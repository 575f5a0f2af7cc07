/* global $, isTouchScreen, isModern */
/* exported plainText */

// plainText shows a frame as text in the browser's own font, with a real field and real buttons.
function plainText(send) {
  const field = $("answer");
  let shown = "";

  function answer() {
    send({ answer: field.value });
    field.value = "";
  }

  function choiceButton(choice, several) {
    const button = Object.assign(document.createElement("button"), { textContent: choice.Text });
    button.onclick = () => several ? field.value += choice.Key : send({ choose: choice.First });
    return button;
  }

  // focus puts the keyboard where the student's next act is. A touch screen's comes up only for typing.
  function focus(frame) {
    if (document.querySelector("dialog[open]") || $("menu").open) return;
    if (frame.goesOn) {
      $("go-on").focus();
    } else if (frame.types || frame.typing && !isTouchScreen()) {
      field.focus();
    } else {
      $("prose").focus();
    }
  }

  $("send").onclick = answer;
  $("go-on").onclick = () => send({ choose: -1 });
  field.addEventListener("keydown", e => {
    if (e.key === "Enter" && !e.isComposing && !e.repeat) {
      e.preventDefault();
      answer();
    }
  });

  // A key that is pressed in the middle of an answer comes after what has been typed.
  function afterTyped(message) {
    if (!message.key || !$("plainText").checked) return message;
    const text = field.value;
    field.value = "";
    return { ...message, text };
  }

  function show(frame) {
    const on = $("plainText").checked && !isModern();
    const { paragraphs, choices, several, goesOn, typing, pointing, over } = frame;
    const wanted = JSON.stringify([on, paragraphs, choices, goesOn, typing, pointing, over]);
    document.body.classList.toggle("plain", on);
    $("plain").hidden = !on;
    $("to-plain").hidden = on;
    $("keys").tabIndex = on ? -1 : 0;
    if (wanted === shown) return;
    shown = wanted;
    if (!on) return;

    $("prose").replaceChildren(...(paragraphs ?? []).map(textContent =>
      Object.assign(document.createElement("p"), { textContent })));
    $("choices").replaceChildren(...(choices ?? []).map(choice => choiceButton(choice, several)));
    $("go-on").hidden = !goesOn;
    $("reply").hidden = Boolean(goesOn || over || pointing && !frame.types);
    if (typing || pointing || goesOn) focus(frame);
  }

  return { show, afterTyped };
}
