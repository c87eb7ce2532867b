// Tells our files from other tools' files of the same name.

/** Things that only TLCS-900 source says. The Z80's, which is otherwise much like it, has none of them. */
const SIGNS = [
  /^[ \t]*(cpu[ \t]+(tmp)?(96c141|93c141|92cm22)|maxmode[ \t]+on|\$maximum)\b/i,
  /\binclude[ \t]+"?(tmp92cm22|stddef96)\b/i,
  /\b(ld[alw]?|push|pop|add|sub|inc|dec|extz)[ \t]+(\w+[ \t]*,[ \t]*)?\(?x(wa|bc|de|hl|ix|iy|iz|sp)\b/i,
];
const CHARACTERS_READ = 100_000;

export function looksLikeTlcs900(text: string): boolean {
  return text
    .slice(0, CHARACTERS_READ)
    .split('\n')
    .map((line) => line.split(';', 1)[0])
    .some((code) => SIGNS.some((sign) => sign.test(code)));
}

export function looksLikeScenario(text: string): boolean {
  return /\bprogram["']?[ \t]*:/.test(text.slice(0, CHARACTERS_READ));
}
