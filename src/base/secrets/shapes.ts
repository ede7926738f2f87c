// The credentials that can be told from one value alone.
import { isLogin } from './logins.js';
import { isSecretName } from './names.js';
import { looksRandom } from './random.js';

const KEY_PREFIXES = String.raw`
  gh[pousr]_ github_pat_ gl(?:pat|dt|rt|ptt|cbt|oas)- gl(?:sa|c)_ [sr]k_(?:live|test)_ whsec_ sk-[\w-]{5} xox[a-z]- xapp-
  A[KS]IA[A-Z\d] AIza GOCSPX- ya29\. eyJ SG\.\w hf_ gsk_ r8_ npm_[A-Za-z\d]{16} pypi-Ag do[opr]_v1_ shp(?:at|ss|ca|pa)_
  sntry[su]_ chpt_ dckr_pat_ lin_api_ nf[pc]_ sbp_ sb_secret_ figd_ hv[sb]\. dp\.(?:st|pt|ct|sa)\. sq0[a-z]{3}- sq[pau]_
  NRAK- PMAK- ATATT tskey- fm[12]_ pul-\w{8} pscale_ ntn_ re_[a-z\d]*[A-Z] AGE-SECRET-KEY- -----BEGIN`;

const SHAPES = [
  new RegExp(String.raw`(?<![a-z\d])(?:${KEY_PREFIXES.trim().replace(/\s+/g, '|')})`),
  // A login in an address. Its password may hold a slash, and `git@` is nobody's own.
  /:\/\/(?:(?!git@)[^/@\s]+|[^/@\s:]*:(?!\d+\/)[^@\s]+)@/,
  // Oracle's `user/password@host:port`.
  /\w\/[^\s/@]+@(?:\/\/)?[\w.-]+:\d/,
  // An address's query may hold a key under any name.
  /:\/\/[^\s?]*\?[^\s=]*=[^\s$]/,
  // Whoever has the address of a chat's hook or bot can post to it.
  /:\/\/(?:[^\s/]*hooks?\b[^\s/]*\/\S|\S{1,200}(?:hooks?\/\S|\/bot\d+:))/i,
  // A UUID, which many services use as a key.
  /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/i,
  /\bbearer [^\s$]/i,
  // A password that was made to satisfy a form, such as `Winter24!`.
  /^(?=.*\d)(?=.*[a-z])(?=.+[!%^&])[\w!@#$%^&*]{6,}$|p[a@]ssw0rd/i,
];
/** `name=value`, `name: value`, `"name":"value"` and `{name:value}`, unless the value is a variable. */
const NAMED_VALUE =
  /(?<![\w.-])(?:([\w.-]+)\\?["']?\s?(?:=|:(?=[\s"'\\]))|(?<=[{,])(\w+):)\s?\\?["']?(?!\$[{(A-Z_]|\$npm_)[^\s"'\\]/g;
/** Most words are this plain, and need no search. */
const SHORT_WORD = /^(?:--[a-z-]*|[a-z./*-]{0,7})$/;
/** A longer value is not worth the search, and nobody would pick it from a menu. */
const MAX_LENGTH = 2000;

/** `flag` is the one that the value is given to, if any. */
export function hasSecretShape(value: string, flag: string): boolean {
  if (SHORT_WORD.test(value)) return false;
  return (
    value.length > MAX_LENGTH ||
    SHAPES.some((shape) => shape.test(value)) ||
    looksRandom(value) ||
    isLogin(value, flag) ||
    [...value.matchAll(NAMED_VALUE)].some(([, name, key]) => isSecretName(name ?? key ?? ''))
  );
}
