export function currentDirectory(): string {
  try {
    return process.cwd();
  } catch {
    // It has been deleted.
    return process.env.PWD ?? '/';
  }
}
