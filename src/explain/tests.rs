//! Explanations of small programs, as transcripts.
