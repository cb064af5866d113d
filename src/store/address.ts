/** The part of the page's address after `#`. Mail programs and course platforms often escape its `=` and `&`. */
export function fragmentInAddress(): string {
  return location.hash
    .slice(1)
    .replace(/%(25)*3D/gi, '=')
    .replace(/%(25)*26/gi, '&')
    .replaceAll('&amp;', '&');
}

/** The page is in another page's frame, where it only presents and stores nothing. */
export const IS_EMBEDDED = typeof location !== 'undefined' && /&embed\b/.test(fragmentInAddress());
