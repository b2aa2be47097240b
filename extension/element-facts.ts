/** What the page says of an element. Its text has been through the page's sanitizer, or is left out. */
export interface ElementFacts extends Maker {
  tag: string;
  selector: string;
  text: string;
  isPrivate: boolean;
  box: [x: number, y: number, width: number, height: number];
}

/** The code that drew an element. */
export interface Maker {
  framework?: string;
  /** The component that drew the element, then those around it. */
  components?: string[];
  /** File and line, where the framework knows them. */
  source?: string;
  /** Where React made the element, as a line of a call stack in the served code. */
  served?: string;
}
