/** Near the start of every report, so that the next one may replace it. */
export const REPORT_MARK = '<meta name="generator" content="protonarrow">';
