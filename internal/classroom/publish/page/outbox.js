/* exported openOutbox */

// A system may say that it has saved what never reached it. Only its next launch shows what it holds.
// So the browser keeps the last standing that was sent, and a checksum of each value before that.
// If the system then has only earlier values, the last standing was lost, and is sent again.
function openOutbox(student, get) {
  const names = ["cmi.core.lesson_status", "cmi.core.score.raw", "cmi.suspend_data"];
  const key = `superpilot sent ${JSON.stringify([location.pathname, student])}`;
  const mostRemembered = 3000;

  function stored(use) {
    try {
      return use();
    } catch {
      return undefined; // the student has Hand In, if the system is seen to fail
    }
  }

  function checksum(name, value) {
    const text = name + (name.endsWith("raw") && value ? Number(value) : value);
    return [...text].reduce((sum, letter) => Math.imul(sum, 31) + letter.codePointAt(0) | 0, 0);
  }

  const checksums = standing => [...standing].map(([name, value]) => checksum(name, value));
  const held = new Map(names.map(name => [name, get(name)]));
  const last = stored(() => JSON.parse(localStorage.getItem(key))) ?? { standing: [], earlier: [] };
  // A new attempt has no status. Work at another computer has values that were never sent from here.
  const isSameAttempt = !["", "not attempted", "browsed"].includes(held.get(names[0]));
  const isOurs = isSameAttempt && checksums(held).every(sum => last.earlier.includes(sum));
  const lost = isOurs ? last.standing.filter(([n, value]) => checksum(n, value) !== checksum(n, held.get(n))) : [];
  const earlier = new Set([...isOurs ? last.earlier : [], ...checksums(held)]);
  lost.forEach(([name, value]) => held.set(name, value));
  if (held.get(names[1]) && lost.length > 0) lost.push(["cmi.core.score.min", "0"], ["cmi.core.score.max", "100"]);

  return {
    // held is the standing as the system should have it. lost is the part of it that the system lacked.
    held,
    lost,
    finishedInThisTab: () => Boolean(stored(() => sessionStorage.getItem(key))),
    keep(finished) {
      checksums(held).forEach(sum => earlier.add(sum));
      const text = JSON.stringify({ standing: [...held], earlier: [...earlier].slice(-mostRemembered) });
      stored(() => localStorage.setItem(key, text));
      stored(() => sessionStorage.setItem(key, finished ? "finished" : ""));
    },
  };
}
