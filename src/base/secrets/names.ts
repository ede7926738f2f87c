/** Any part of a name that holds one of these. */
const SECRET_WORD =
  /token|secret|passw|passphrase|credential|cookie|bearer|private|webhook|signature|mnemonic|(?:key|auth)s?$/;
/** These count only as a whole part, since `--pinned` and `--signal` are innocent. */
const SECRET_PART = /^(?:authorization|pwd?|psk|t?otp|jwt|dsn|sig|creds?|salt|pin)$/;
/** These count only as the last part: `DB_PASS` and `-storepass`, but not `--pass-with-no-tests`. */
const SECRET_LAST_PART = /^(?:(?!by|com|multi)\w*pass(?:in|out|code)?|pat|headers?|login|session)$/;

/** Whether a flag's or a variable's name says that its value is a credential. */
export function isSecretName(name: string): boolean {
  if (name.length < 2) return false;
  const parts = name
    .replace(/(?<=[a-z])(?=[A-Z])/g, '-')
    .toLowerCase()
    .split(/[^a-z]+/)
    .filter(Boolean);
  return (
    parts.some((part) => SECRET_WORD.test(part) || SECRET_PART.test(part)) || SECRET_LAST_PART.test(parts.at(-1) ?? '')
  );
}
