/* exported seat */

// The seat is the student's place in a class on the school's network. It is undefined if the page is in none.
const seat = (() => {
  const id = document.body.dataset.class;
  if (!id) return undefined;
  const token = new RegExp(`(?:^|; )superpilot-${id}=(\\w+)`).exec(document.cookie)?.[1] ?? "";
  // The name tells this student's storage from the next one's, and is too short to stand for the token.
  return { token, name: `class ${token.slice(0, 10)}` };
})();
