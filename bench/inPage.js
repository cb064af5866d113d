// Each of these runs inside the page, so none can use another.

/** Types into a field, and times until the steady state, and then until the curves, have been painted. */
export function timeEdit([selector, text]) {
  const field = document.querySelector(selector);
  const status = document.querySelector('.status');
  const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  const numbers = () =>
    [...document.querySelectorAll('.drawing text')]
      .map((label) => label.textContent)
      .filter((label) => /^\d+\.\d{4}/.test(label))
      .join();
  const before = numbers();
  return (async () => {
    const start = performance.now();
    Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(field, text);
    field.dispatchEvent(new Event('input', { bubbles: true }));
    let steady;
    do {
      await painted();
      if (numbers() !== before) steady ??= performance.now() - start;
    } while (status.dataset.status !== 'done');
    await painted();
    return { steady, all: performance.now() - start };
  })();
}

export async function timeDrag() {
  const grip = document.querySelectorAll('.grip')[150];
  const { x, y, width } = grip.getBoundingClientRect();
  const send = (target, type, angle) =>
    target.dispatchEvent(
      new MouseEvent(type, {
        bubbles: true,
        view: window,
        buttons: 1,
        clientX: x + width / 2 + 0.7 * width * Math.sin(angle),
        clientY: y + width / 2 + 0.7 * width * (1 - Math.cos(angle)),
      }),
    );
  const frames = [];
  send(grip, 'mousedown', 0);
  for (let step = 1, last = performance.now(); step <= 40; step++) {
    send(window, 'mousemove', step / 2);
    await new Promise((resolve) => requestAnimationFrame(resolve));
    frames.push(-last + (last = performance.now()));
  }
  if (!document.querySelector('.react-flow__node.dragging')) throw new Error('The drag did not start.');
  send(window, 'mouseup', 20);
  return frames;
}

/** Types into a field, and times until the first measure has changed and been painted. */
export async function timeSteadyState([selector, text]) {
  const [field, output] = [selector, '[aria-label="Measure m"] output'].map((wanted) => document.querySelector(wanted));
  const before = output.textContent;
  const changed = new Promise((resolve) =>
    new MutationObserver(() => output.textContent !== before && resolve()).observe(output, {
      subtree: true,
      childList: true,
      characterData: true,
    }),
  );
  const start = performance.now();
  Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(field, text);
  field.dispatchEvent(new Event('input', { bubbles: true }));
  await changed;
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  return performance.now() - start;
}

/** Moves a slider at every frame for four seconds, and returns the times between new numbers on the drawing. */
export async function timeSlider() {
  const slider = document.querySelector('[aria-label="Slider for arrival"]');
  const numbers = () =>
    [...document.querySelectorAll('.drawing text')].map((label) => /^\d+\.\d{4,}/.exec(label.textContent)).join();
  const [middle, start, gaps] = [slider.valueAsNumber, performance.now(), []];
  for (let frame = 0, shown = numbers(), last = start; performance.now() < start + 4000; frame++) {
    const position = middle + Math.abs((frame % 60) - 30) - 15;
    Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, 'value').set.call(slider, position);
    slider.dispatchEvent(new Event('input', { bubbles: true }));
    await new Promise((resolve) => requestAnimationFrame(resolve));
    if (shown !== (shown = numbers())) gaps.push(-last + (last = performance.now()));
  }
  return gaps;
}
