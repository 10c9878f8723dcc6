// The component's entry point. views.py puts SOURCES, the text of every other module, above this.
// Streamlit serves no files for a component, so the modules are linked through blob URLs, once a
// browser tab. That also lets them keep the zoom and the selection from page to page.

function link(name, urls) {
  if (!urls.has(name)) {
    const source = SOURCES[name].replace(
      /from "\.\/([\w-]+\.js)"/g,
      (_, other) => `from "${link(other, urls)}"`,
    );
    const blob = new Blob([source, `\n//# sourceURL=commdet/${name}`], { type: "text/javascript" });
    urls.set(name, URL.createObjectURL(blob));
  }
  return urls.get(name);
}

window.commdetViews ??= import(link("mount.js", new Map()));
export default (await window.commdetViews).mount;
