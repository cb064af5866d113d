/** Their numbers in the palette. The page reads them too, so they stand apart from the code that lays a graph out. */
export const MARKING_COLOURS = { tangible: 0, vanishing: 1 };
