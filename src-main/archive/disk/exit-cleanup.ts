const pending = new Set<() => void>();

/**
 * Runs `cleanUp` if the process exits first, as after Ctrl+C; it must be synchronous.
 * Returns the function that withdraws it.
 */
export function atExit(cleanUp: () => void): () => void {
  if (pending.size === 0) process.on('exit', runPending);
  pending.add(cleanUp);
  return () => {
    pending.delete(cleanUp);
    if (pending.size === 0) process.off('exit', runPending);
  };
}

function runPending(): void {
  for (const cleanUp of [...pending].reverse()) {
    try {
      cleanUp();
    } catch {
      // The process is ending, and the remaining clean-ups matter more than this failure.
    }
  }
}
