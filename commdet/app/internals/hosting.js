// Streamlit's component interface, for anything that receives data and sends messages.

/**
 * @typedef {object} Component What Streamlit passes on each run of the page.
 * @property {HTMLElement} parentElement
 * @property {Uint8Array} data
 * @property {(name: string, value: unknown) => void} setTriggerValue
 *
 * @typedef {{send: Function, receive: Function, close: Function}} Guest
 */

/**
 * The function that Streamlit calls on each run. It returns what to call when the component leaves the page.
 * @param {(parent: HTMLElement) => Guest} create
 * @returns {(component: Component) => () => void}
 */
export function hosting(create) {
  /** @type {WeakMap<HTMLElement, {guest: Guest, text: string}>} */
  const mounted = new WeakMap();
  return ({ parentElement, data, setTriggerValue }) => {
    const text = new TextDecoder().decode(data);
    const held = mounted.get(parentElement) ?? { guest: create(parentElement), text: "" };
    mounted.set(parentElement, held);
    held.guest.send = (/** @type {object} */ message) => setTriggerValue("said", message);
    if (text !== held.text) {
      held.text = text;
      held.guest.receive(JSON.parse(text));
    }
    return () => {
      held.guest.close();
      mounted.delete(parentElement);
    };
  };
}
