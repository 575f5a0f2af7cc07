/* exported $, isTouchScreen, isModern, say, warn */
"use strict";

const $ = id => document.getElementById(id);
const isTouchScreen = () => matchMedia("(pointer: coarse)").matches;
const isModern = () => document.documentElement.classList.contains("modern");

// say returns one of the page's own phrases in the lesson's language or the browser's, with its gaps filled in.
const say = (() => {
  const [languages, ...phrases] = $("phrases").content.textContent.split("\n").map(row => row.split("\t"));
  const wanted = [document.body.dataset.language, ...navigator.languages.map(tag => tag.split("-")[0].toLowerCase())];
  const language = wanted.find(tag => languages.includes(tag)) ?? "en";
  const book = new Map(phrases.map(lines => [lines[0], lines[languages.indexOf(language)]]));
  const inLanguage = (english, ...fillings) => (book.get(english) ?? english).replace(/\{\}/g, () => fillings.shift());

  $("no-script").remove();
  document.documentElement.lang = language;
  const texts = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
  while (texts.nextNode()) {
    const text = texts.currentNode, english = text.data.trim();
    if (book.has(english) && !text.parentNode.closest("[translate=no]")) {
      text.data = text.data.replace(english, book.get(english));
    }
  }
  for (const labelled of document.querySelectorAll("[aria-label]")) {
    labelled.setAttribute("aria-label", inLanguage(labelled.getAttribute("aria-label")));
  }
  return inLanguage;
})();

// warn shows a line above the lesson, in place of the last on the same topic. With no sentence, it removes that.
function warn(topic, sentence) {
  const old = [...$("warning").children].find(line => line.dataset.topic === topic);
  if (old?.textContent === sentence) return;
  old?.remove();
  if (sentence) {
    const line = Object.assign(document.createElement("p"), { textContent: sentence });
    line.dataset.topic = topic;
    $("warning").append(line);
  }
}
