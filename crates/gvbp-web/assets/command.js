// The command line of a job.

/**
 * A word for a POSIX shell. Double quotes are used where they are enough, since Windows knows those too.
 * @param {string} word
 */
function quoted(word) {
  if (/^[\w./:+-][\w./:+,=@%-]*$/.test(word)) return word;
  return /["$`\\!]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : `"${word}"`;
}

/** A file's name that cannot be taken for a flag. @param {string} name */
const path = (name) => (name.startsWith("-") ? `./${name}` : name);

/** @param {import("./job.js").Job} job @param {[string, string][]} limits The flags that end the search. */
export function commandLine({ command, file, binsFile, options }, limits) {
  const flags = [...(binsFile ? [["bins", path(binsFile.name)]] : []), ...options, ...limits];
  const words = flags.flatMap(([name, text]) => (text.startsWith("-") ? [`--${name}=${text}`] : [`--${name}`, text]));
  return ["gvbp", command, path(file.name), ...words, "-o", "plan.html"].map(quoted).join(" ");
}
