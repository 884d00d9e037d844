<* What the library cannot say in Algol. These are headings only: the linker binds each name to its
   routine in core/primitives.slang. Users' programs do not see them. *>

external <* The word at a byte address. *>
integer procedure coreword(address); value address; integer address; ;
end

external
procedure setcoreword(address, word); value address, word; integer address, word; ;
end

external <* The address of the zone's eight words. *>
integer procedure zonerecord(z); zone z; ;
end

external <* Repeats io until the device is not busy. Gives the register, or -1 if disconnected. *>
integer procedure deviceio(address, word); value address, word; integer address, word; ;
end

external
procedure typechar(c); value c; integer c; ;
end

external <* Does not return. *>
procedure alarm(cause, n); value cause, n; string cause; integer n; ;
end

external <* Ticks of 0.1 ms since the start, without or with the waits for devices. *>
real procedure clockticks(computingonly); value computingonly; boolean computingonly; ;
end

external <* The greatest final index. *>
integer procedure lastindex(a); array a; ;
end

external <* The address after the last instruction or constant. *>
integer procedure programend; ;
end
