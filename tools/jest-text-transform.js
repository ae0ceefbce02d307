/** Lets tests import a text file as a string, as the bundle's text loader does. */
export default {
  /** @param {string} text */
  process: (text) => ({ code: `module.exports = ${JSON.stringify(text)};` }),
};
