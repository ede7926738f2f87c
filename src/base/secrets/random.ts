// Tells a generated key from a name. A name falls into words, and a key into scraps of a letter or two and digits.

const PIECE = /[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g;
/** Digits, a letter or two, or letters that nobody could say. */
const SCRAP = /^(?:[a-z]{1,2}|[^aeiouy]{3}|\d+)$|[^aeiouy]{5}/i;
/** Words that look like scraps. */
const NUMERONYM = /e2e|i18n|l10n|a11y|k8s|x86|x64/gi;

export function looksRandom(value: string): boolean {
  const text = value.replace(NUMERONYM, 'word');
  return (
    (text.match(/[A-Za-z\d]{8,}/g) ?? []).some(isRandomRun) || (text.match(/[\w+/-]{16,}/g) ?? []).some(isMostlyScraps)
  );
}

/** For letters and digits with nothing between them. */
function isRandomRun(run: string): boolean {
  const [hasDigit, hasBothCases] = [/\d/.test(run), /[a-z]/.test(run) && /[A-Z]/.test(run)];
  const isHexadecimal = run.length >= 12 && /^[\da-f]+$/i.test(run) && hasDigit && /\D/.test(run);
  // A time such as 20240101120000 has fourteen digits.
  if (isHexadecimal || /\d{16}/.test(run) || (hasDigit && run.length >= 24) || isEncodedLogin(run)) return true;
  if (run.length >= 16 && /\d\D+\d/.test(run)) return true;
  return countScraps(run) >= (hasDigit && (hasBothCases || run.length >= 16) ? 3 : 4);
}

/** For a key that has dashes, underscores or slashes in it. */
function isMostlyScraps(text: string): boolean {
  const scraps = countScraps(text);
  return /[A-Z]/.test(text) && scraps >= 6 && 2 * scraps >= (text.match(PIECE)?.length ?? 0);
}

function countScraps(text: string): number {
  return (text.match(PIECE) ?? []).filter((piece) => SCRAP.test(piece)).length;
}

/** `user:password` in base64, as HTTP and `.npmrc` have it. */
function isEncodedLogin(run: string): boolean {
  return /^[\w.@-]+:[!-~]+$/.test(Buffer.from(run, 'base64').toString('latin1'));
}
