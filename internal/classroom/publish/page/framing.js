/* exported framing */

// A school's system may give the page a frame that is taller than the window. framing says which part can be seen.
const framing = (() => {
  const leastHeight = 300;
  let seen;

  if (window !== top) {
    const whole = Object.assign(document.createElement("div"), { id: "whole-frame" });
    const threshold = Array.from({ length: 201 }, (_, i) => i / 200);
    document.documentElement.append(whole);
    document.body.classList.add("framed");
    new IntersectionObserver(changes => {
      seen = changes.at(-1).intersectionRect;
      dispatchEvent(new Event("framing"));
    }, { threshold }).observe(whole);
  }

  // It returns the top and the height of the part to use, out of a height.
  return height => {
    if (!seen?.height || seen.height > height - 1) return [0, height];
    const used = Math.min(height, Math.max(seen.height, leastHeight));
    return [Math.min(seen.top, height - used), used];
  };
})();
