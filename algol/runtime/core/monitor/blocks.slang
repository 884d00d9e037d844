; The blocks of the four streams in devices.slang. No instruction names them, so they come last and
; may lie beyond the reach of a displacement.
c38: 0, r.4*d2
