import picocolors from 'picocolors';

const { NO_COLOR, TERM } = process.env;

/** picocolors would decide for colour in CI and on Windows even with no terminal. */
export const colors = picocolors.createColors(process.stdout.isTTY === true && !NO_COLOR && TERM !== 'dumb');
