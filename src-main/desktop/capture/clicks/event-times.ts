/**
 * If an input event seems to arrive more than this much later than usual, one of the clocks is assumed to
 * have jumped instead, for example because the computer slept.
 */
const MAX_DELAY_MS = 250;

/**
 * Returns a function that estimates when an input event really happened. It takes the event's own time-stamp
 * (`tick`), which counts from an unknown start, and the system time at which the event arrived. Events arrive
 * late on a busy computer, so the offset between the two clocks is taken from the event that had the shortest
 * delay so far.
 */
export function eventTimeEstimator(): (tick: number, arrival: number) => number {
  let offset = Infinity;
  return (tick, arrival) => {
    const difference = arrival - tick;
    if (difference < offset || difference > offset + MAX_DELAY_MS) offset = difference;
    return tick + offset;
  };
}
