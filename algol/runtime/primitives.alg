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

<* The rest are there only under a monitor, in core/monitor/messages.slang. A name, a message and an
   answer are given by their addresses. *>

external <* Gives the buffer, or 0. *>
integer procedure monitorsend(name, letter); value name, letter; integer name, letter; ;
end

external <* Gives the result. *>
integer procedure monitorawait(buffer, answer); value buffer, answer; integer buffer, answer; ;
end

external <* Gives the buffer. *>
integer procedure monitorreceive(name, letter); value name, letter; integer name, letter; ;
end

external
procedure monitoranswer(buffer, result, answer);
value buffer, result, answer; integer buffer, result, answer; ;
end

external <* The address of the array's description. *>
integer procedure integerrecord(a); integer array a; ;
end

external
integer procedure realrecord(a); real array a; ;
end
