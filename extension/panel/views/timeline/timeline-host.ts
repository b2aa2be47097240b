import type { SourceEvent } from '../../../../core/log/events.ts';
import type { Preferences } from '../../model/preferences.ts';

/** What a timeline needs from where it is shown: the panel, or a chat. */
export interface TimelineHost {
  preferences: Preferences;
  copy(what: string, text: string): unknown;
  siteOf(file: string): SourceEvent | undefined;
  openSource(site: SourceEvent): unknown;
}
