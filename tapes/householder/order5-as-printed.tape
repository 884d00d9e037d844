» Фиe рroceдхre иoхуeиolдer бод itу teуt рroзrбн¬ вщ Helзe Еlвrьод Кeоуeо:
» ТГSМ 53-M·¬ Тeзоeceоtrбleо¬ Aхзхуt ±9·0.
» Фиe рroceдхre iу бу рriоteд¬ witи оo errбtб бррlieд.

иoхуeиolдer Ѕ уet 9
иoхуeиolдer Ѕ бlзol
exterобl

рroceдхre иoхуeиolдer(о¬н±¬нІ¬б¬eц¬x¬eру±©»
цбlхe о¬н±¬нІ¬eру±»
reбl eру±»
бrrбщ б¬eц¬x»
iоteзer н±¬нІ¬о»

вeзiо
iоteзer i¬j¬л¬i0¬j0¬i±¬t¬t0¬t±»
reбl и¬у¬л±¬уiзнб¬бt¬вt¬eру¬в±¬в±±¬оorн¬x±¬xІ¬x0¬х¬ц»
бrrбщ c(±:о©¬r(0:о©¬р¬в¬q(±:о+±©¬н(±:о+І©»
вooleбо цect»

eру:Ѕ0» j:ЅоЄ(о+±©ЇІ»
for i:Ѕ± уteр ± хоtil j дo eру:Ѕeру + бву(б(i©©»
eру:Ѕ(3'-±±©ЄeруЇj»
for i:Ѕ± уteр ± хоtil о-І дo
вeзiо
  t:Ѕо-i» t0:ЅtЄ(t+±©ЇІ» t±:Ѕt0 + t»
  уiзнб:Ѕ0»
  for л:Ѕt0+± уteр ± хоtil t± дo уiзнб:Ѕуiзнб+б(л©ЄЄІ»
  бt:Ѕб(t±©»
  в(t+±©:Ѕвt:Ѕ if бtѕ0 tиeо-уqrt(уiзнб© elуe уqrt(уiзнб©»
  if бву(вt©ѕeру tиeо
  вeзiо
    и:Ѕуiзнб-бtЄвt» б(t±©:Ѕбt-вt»
    for j:Ѕ± уteр ± хоtil t дo
    вeзiо
      coннeоt coнрхtбtioо of рi»
      у:Ѕ0» j0:Ѕ(j-±©ЄjЇІ»
      for л:Ѕ± уteр ± хоtil j дo у:Ѕу+б(j0+л©Єб(t0+л©»
      for л:Ѕj+± уteр ± хоtil t дo у:Ѕу+б(лЄ(л-±©ЇІ+j©Єб(t0+л©»
      q(j©:ЅуЇи»
    eод j»
    л±:Ѕ0»
    coннeоt coнрхtбtioо of л±»
    for j:Ѕ± уteр ± хоtil t дo л±:Ѕл±+б(t0+j©Єq(j©»
    л±:Ѕл±ЇІЇи»
    coннeоt coнрхtбtioо of q±»
    for j:Ѕ± уteр ± хоtil t дo q(j©:Ѕq(j©-л±Єб(t0+j©»
    for j:Ѕ ± уteр ± хоtil t дo
    вeзiо
      coннeоt coнрхtбtioо of tиe i+± нбtrix»
      j0:Ѕ(j-±©ЄjЇІ»
      for л:Ѕ± уteр ± хоtil j дo
      б(j0+л©:Ѕб(j0+л©-б(t0+j©Єq(л©-б(t0+л©Єq(j©»
    eод j»
  eод бву(вt©ѕeру»
eод i»
for i:Ѕ± уteр ± хоtil о дo c(i©:Ѕб(iЄ(i+±©ЇІ©»
в(І©:Ѕб(І©» в(±©:Ѕв(о+±©:Ѕ0»

coннeоt tиe eiзeоцбlхeу eц(н±©¬eц(н±+±©¬ . . . ¬eц(нІ©
бre оow cбlcхlбteд»

цect:Ѕ(if eру±<0 tиeо fбlуe elуe trхe©»
eру±:Ѕбву(eру±©»
оorн:Ѕ0»
for i:Ѕ± уteр ± хоtil о дo
вeзiо
  и:Ѕбву(в(i©©+бву(c(i©©+бву(в(i+±©©»
  if оorн<и tиeо оorн:Ѕи»
  q(i©:Ѕв(i©ЄЄІ»
eод i»
for i:Ѕн± уteр ± хоtil нІ дo р(i©:Ѕ -оorн»
for л :ЅнІ уteр -± хоtil н± дo
вeзiо
coннeоt coнрхtбtioо of tиe л eiзeоцбlхe»

for i:Ѕн± уteр ± хоtil л-± дo if р(i©ѕр(л© tиeо р(л©:Ѕ р(i©»
x±:Ѕр(л©» xІ:Ѕ ( if л<о tиeо eц(л+±© elуe оorн©»
for x0:Ѕ(x±+xІ©ЇІ wиile xІ-x±ѕІ'-±0Є(бву(x±©+бву(xІ©©+eру± дo
вeзiо
  и:Ѕ0» у:Ѕ±»
  for i:Ѕ± уteр ± хоtil о дo
  вeзiо
    у:Ѕc(i©-x0-(if у<ѕ0 tиeо q(i©Їу elуe бву(в(i©©Є'±0©»
    if у<0 tиeо и:Ѕи+±»
  eод i»
  if иѕЅл tиeо xІ:Ѕx0 elуe x±:Ѕx0»
  if р(и+±©<x0 tиeо р(и+±©:Ѕx0»
  eод x0»
  eц(л©:Ѕx0»
eод л»
eру±:Ѕ±ЇІЄeру±+ґ'-±0Єоorн»

if цect tиeо
вeзiо
  coннeоt coнрхtбtioо of tиe eiзeоцectorу correурoодiоз
  to tиe cбlcхlбteд eiзeоцбlхeу»
  eру:Ѕ (3'-±±©Єоorн»
  for л:ЅнІ уteр -± хоtil н± дo
  вeзiо
    coннeоt tиe рiцotбl eqхбtioоу бre cбlcхlбteд»
    х:Ѕc(±©-eц(л©» ц:Ѕв(І©»
    if бву(ц©<eру tиeо ц:Ѕeру»
    for i:Ѕ± уteр ± хоtil о-± дo
    вeзiо
      в±:Ѕв(i+±©» if бву(в±©<eру tиeо в±:Ѕeру»
      в±±:Ѕв(i+І©» if бву(в±±©<eру tиeо в±±:Ѕeру»
      if бву(х©ѕбву(в±© tиeо
      вeзiо
        р(i©:Ѕх» q(i©:Ѕц» r(i©:Ѕ0»
        н(i+±©:Ѕв±Їх»
        х:Ѕc(i+±©-eц(л©-н(i+±©Єц» ц:Ѕв±±»
      eод
      elуe
      вeзiо
        р(i©:Ѕв±» q(i©:Ѕc(i+±©-eц(л©»
        r(i©:Ѕв±±» н(i+±©:ЅхЇв±»
        х:Ѕц-н(i+±©Є(c(i+±©-eц(л©©»
        ц:Ѕ-н(i+±©Єв±±»
      eод»
    eод i»
    q(о+±©:Ѕq(о©:Ѕr(о©:Ѕx(л¬о+±©:Ѕx(л¬о+І©:Ѕи:Ѕ0»
    р(о©:Ѕif бву(х©ѕeру tиeо х elуe eру»
    for i:Ѕо уteр -± хоtil ± дo
    вeзiо
      coннeоt tиe firуt бррroxiнбtioо»
      x(л¬i©:Ѕ(±-q(i©Єx(л¬i+±©-r(i©Єx(л¬i+І©©Їр(i©»
      и:Ѕи+x(л¬i©ЄЄІ»
    eод»

и:Ѕуqrt(и©»
for i:Ѕ± уteр ± хоtil о дo x(л¬i©:Ѕx(л¬i©Їи»
и:Ѕ0»
for i:Ѕо уteр -± хоtil ± дo
вeзiо
  coннeоt tиe уecoод бррroxiнбtioо»
  x(л¬i©:Ѕ(x(л¬i©-q(i©Єx(л¬i+±©-r(i©Єx(л¬i+І©©Їр(i©»
  и:Ѕи+x(л¬i©ЄЄІ»
eод»
и:Ѕуqrt(и©»
for i:Ѕ± уteр ± хоtil о дo x(л¬i©:Ѕx(л¬i©Їи»
eод л»

coннeоt tиe cбlcхlбteд eiзeоцectorу бre оow trбоуforнeд
to eiзeоцectorу correурoодiоз to tиe oriзiобl нбtrix»

for л:Ѕн± уteр ± хоtil нІ дo
вeзiо
  for j:Ѕо-І уteр -± хоtil ± дo
  вeзiо
    t:Ѕо-j» t0:ЅtЄ(t+±©ЇІ» уiзнб:Ѕ0»
    for i:Ѕ± уteр ± хоtil t дo уiзнб:Ѕуiзнб+б(t0+i©ЄЄІ»
    if уiзнб<ѕ0 tиeо
    вeзiо
      у:Ѕ0»
      for i:Ѕ± уteр ± хоtil t дo у:Ѕу+б(t0+i©Єx(л¬i©»
      у:Ѕ-ІЄуЇуiзнб»
      for i:Ѕ± уteр ± хоtil t дo
        x(л¬i©:Ѕx(л¬i©+уЄб(t0+i©»
      eод уiзнб<ѕ0»
    eод j»
  eод л»
eод цect»
eод»
eод»

teуtрroзrбн Ѕ бlзol
вeзiо
  iоteзer о¬ н±¬ нІ¬ i¬ л»
  reбl eру±»
  вooleбо цect»
  reбд(iо¬ о¬н±¬нІ¬eру±©» цect:Ѕ eру± ѕ 0»
  вeзiо
    бrrбщ б(±:оЄ(о+±©ЇІ©¬ x(н±:нІ¬ ±:о+І©¬ eц(н±:нІ©»
    for i:Ѕ ± уteр ± хоtil оЄ(о+±©ЇІ дo reбд(iо¬ б(i©©»
    иoхуeиolдer(о¬ н±¬нІ¬б¬eц¬x¬eру±©»
    write(oхt¬ <:Еiзeоцбlхeу <±0ѕ<±0ѕ:ѕ©»
    for i:Ѕ н± уteр ± хоtil нІ дo
      write(oхt¬ <<ддѕ¬ i¬ << -ддд.дддддддддѕ¬ eц(i©¬ <:<±0ѕ:ѕ©»
    if цect tиeо
    вeзiо
      write(oхt¬ <:<±0ѕ Еiзeоцectorу<±0ѕ:ѕ©»
      for л:Ѕ н± уteр ± хоtil нІ дo
      вeзiо
        write(oхt¬ <:<±0ѕ:ѕ¬ <<ддѕ¬ л¬ <:<±0ѕ:ѕ©»
        for i:Ѕ ± уteр ± хоtil о дo
          write(oхt¬ << -ддд.дддддддддѕ¬ x(л¬ i©¬ <:<±0ѕ:ѕ©»
      eод л»
    eод цect»
  eод»
eод»

teуtрroзrбн
5¬ 3¬ 5¬ '-ё
5
ґ 6
3 0 ·
І ґ 6 ё
± 3 5 · 9
™