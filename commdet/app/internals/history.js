// On a change of page, Streamlit puts the new path and the new query in the history one at a time,
// in either order. Back would stop at an address that is half of one page and half of another.

/** Let a page's full address take the place of the half that was pushed just before it. */
export function keepOneEntryPerPage() {
  const push = history.pushState;
  let pushed = null;
  let clickedSince = false;
  addEventListener("click", () => (clickedSince = true), { capture: true });

  const completes = ({ pathname, search }) =>
    pathname === location.pathname ? !location.search : search === location.search && !clickedSince;

  history.pushState = (state, title, url) => {
    const replace = location.href === pushed && completes(new URL(url, location.href));
    (replace ? history.replaceState : push).call(history, state, title, url);
    [pushed, clickedSince] = [location.href, false];
  };
}
