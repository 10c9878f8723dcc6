// Hands one figure's scenes to the lesson, whose words did not wait for them.

/** @param {{data: Uint8Array}} component */
export default function deliver({ data }) {
  window.commdetScenes = { ...window.commdetScenes, ...JSON.parse(new TextDecoder().decode(data)) };
  dispatchEvent(new Event("commdet-scenes"));
}
