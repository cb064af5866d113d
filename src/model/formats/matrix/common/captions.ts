/** What the words beside a table may say about its numbers. They stand in a title, a heading, a footnote or a caption. */

/** `× 10^-3`, `/ 60`, `1e-3 *`, `per 1000 hours` or `in units of 0.001`. */
const FACTOR =
  /(^|[\s(])[×x*·/÷] ?\(?(\d+[.,]?\d*)|\d ?[×*·]( |$)|10 ?(\^|\*\*|[⁻⁰¹²³⁴-⁹])|\de[-+]?\d|^[PQ] ?= ?[\d.(]|\b(units? of|multipl\w+ by|divided? by|times|per) \d|\btransposed?\b/i;
/** A size such as `3 x 3` is no factor. */
const SIZE = /\d ?[×x] ?\d(?!\d*[.,^])/g;
const LINK = String.raw`\W+(?:(?:are|is|give|gives|hold|holds|show|shows|the)\W+)*`;
const FROM_ALONG_THE_TOP = new RegExp(
  String.raw`\bcolumns?${LINK}(from|today|current|present|source|origin|stochastic)\b|\brows?${LINK}(to\b(?! (1|0|one|zero))|tomorrow|next|target|destination)`,
  'i',
);
const MEAN_TIMES =
  /\bmt[tb][frb]s?\b|\b(mean|average|expected|holding|sojourn)[ _](\w+[ _])?(times?|delays?|durations?)\b/i;
const COUNTS = /\b(counts?|frequenc(y|ies)|numbers? of (\w+ )?transitions)\b/i;
const LONGEST_READ = 500;

export const mayScale = (words: string): boolean => FACTOR.test(words.slice(0, LONGEST_READ).replace(SIZE, ''));
/** Whether they say that the columns are the states that are left. */
export const mayTranspose = (words: string): boolean => FROM_ALONG_THE_TOP.test(words);
export const speaksOfMeanTimes = (words: string): boolean => MEAN_TIMES.test(words) && !/\brates?\b/i.test(words);
export const speaksOfCounts = (words: string): boolean => COUNTS.test(words);
