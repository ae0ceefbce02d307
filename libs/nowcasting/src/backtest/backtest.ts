// Replays the past one day at a time. Each estimate is made from that day's vintage alone.
import { counted, note, type Note } from '@trama/model';
import type { Archive } from '../data/archive';
import { daysBetween, lastDayOfMonth } from '../data/days';
import { edgeNotes, rebaseNotes, rebasings } from '../data/edge';
import type { Vintage } from '../data/information';
import { lastOf } from '../data/track';
import { fittingWith } from '../models/fitting';
import {
  attempt,
  isShortfall,
  type Estimate,
  type Fit,
  type ModelName,
  type Settings,
} from '../models/model';

/** A period, estimated on the last day of `month`. */
export interface Origin {
  period: number;
  monthsAfter: number;
  month: number;
}

export interface Trial extends Origin {
  model: ModelName;
  released: string;
  estimate: Estimate;
}

export interface Plan {
  /** In order of time. */
  origins: Origin[];
  models: ModelName[];
  refitMonths: number;
  onOrigin(share: number, day: string): void;
}

/** A vintage older than this on its day gives the model less than it could have had. */
const STALE_DAYS = 45;

export async function replay(
  archive: Archive,
  settings: Settings,
  plan: Plan,
): Promise<{ trials: Trial[]; notes: Note[]; failure?: Error }> {
  const fitting = fittingWith(settings);
  const trials: Trial[] = [];
  const diary = new Diary();
  const held = new Map<ModelName, { fit: Fit; month: number }>();
  let previous: Vintage | undefined;
  let failure: Error | undefined;
  for (const [at, origin] of plan.origins.entries()) {
    const day = lastDayOfMonth(origin.month);
    plan.onOrigin(at / plan.origins.length, day);
    const vintage = await archive.on(day).catch((error: unknown) => {
      if (isShortfall(error)) return error;
      throw error;
    });
    if (vintage instanceof Error) {
      failure ??= vintage;
      diary.add(day, note('DAYS_SKIPPED', vintage.message), 'no vintage');
      continue;
    }
    if (origin.period <= lastOf(vintage.target)) {
      diary.add(
        day,
        note('DAYS_SKIPPED', 'The period was already official, so there was nothing to estimate.'),
      );
      continue;
    }
    // Parameters do not carry over to another base.
    const rebased = rebaseNotes(rebasings(previous ?? vintage, vintage), vintage);
    if (rebased.length > 0) held.clear();
    previous = vintage;
    for (const each of [...vintage.notes, ...rebased]) diary.add(day, each);
    for (const each of edgeNotes(vintage, settings.firstMonth)) diary.add(day, each, each.code);
    if (daysBetween(vintage.released, day) > STALE_DAYS)
      diary.add(day, note('STALE_VINTAGE', `The latest vintage was more than ${STALE_DAYS} days old.`));

    for (const model of plan.models) {
      const estimate = attempt(() => {
        let kept = held.get(model);
        if (!kept?.fit.linear || origin.month - kept.month >= plan.refitMonths) {
          kept = { fit: fitting(model, vintage), month: origin.month };
          held.set(model, kept);
        }
        for (const each of kept.fit.notes)
          diary.add(day, each, each.code === 'LEFT_OUT' ? each.message : each.code);
        return kept.fit.estimate(vintage, origin.period);
      });
      if (estimate instanceof Error) {
        failure ??= estimate;
        diary.add(day, note('NO_ESTIMATE', `${model} gave no estimate. ${estimate.message}`), model);
      } else trials.push({ ...origin, model, released: vintage.released, estimate });
    }
  }
  return { trials, notes: diary.notes(new Set(plan.origins.map(({ month }) => month)).size), failure };
}

/** Gathers the notes of many days: the latest wording of each subject, and when it applied. */
class Diary {
  private readonly subjects = new Map<string, { latest: Note; days: Set<string>; varies: boolean }>();

  add(day: string, latest: Note, subject = latest.message): void {
    const {
      days = new Set<string>(),
      varies = false,
      latest: earlier = latest,
    } = this.subjects.get(subject) ?? {};
    this.subjects.set(subject, {
      latest,
      days: days.add(day),
      varies: varies || earlier.message !== latest.message,
    });
  }

  notes(dayCount: number): Note[] {
    return [...this.subjects.values()].map(({ latest, days, varies }) => {
      if (days.size === dayCount && !varies) return latest;
      const all = [...days];
      const when =
        all.length === 1
          ? `On ${all[0]}`
          : `On ${counted(all.length, 'day')} from ${all[0]} to ${all[all.length - 1]}`;
      return note(latest.code, `${when}${varies ? ', as on the last of them' : ''}: ${latest.message}`);
    });
  }
}
