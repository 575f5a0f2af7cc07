/* global $, say */
/* exported welcome */

// welcome asks which of some places to carry on from, the latest being first. It gives its ID, or "" for none.
// A student who has just typed that place's name may be someone else, and then it gives null.
function welcome(offers, named) {
  const [latest, ...others] = offers, dialog = $("welcome");
  const when = new Date(latest.left).toLocaleString(navigator.language, { dateStyle: "full", timeStyle: "short" });
  let chosen = named ? null : "";

  function otherButton(offer) {
    const button = Object.assign(document.createElement("button"), { textContent: offer.name || say("(no name)") });
    button.onclick = () => {
      chosen = offer.id;
      dialog.close();
    };
    return button;
  }

  $("who").textContent = latest.name ? say("Are you {}?", latest.name) : say("Carry on where you were?");
  $("when").textContent = say("You were last here on {}.", when);
  $("others").replaceChildren($("others").firstChild, ...others.map(otherButton));
  $("others").hidden = others.length === 0;
  $("resume").onclick = () => chosen = latest.id;
  $("afresh").onclick = () => chosen = "";
  $("someone-else").hidden = $("namesake").hidden = !named;
  dialog.showModal();
  return new Promise(done => dialog.addEventListener("close", () => done(chosen), { once: true }));
}
