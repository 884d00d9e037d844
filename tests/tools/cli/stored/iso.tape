âeçiî iîteçer i» reáä(iî¬ i©» write(oõt¬ <:âl}:¾¬ ²ªi© eîä
²±
™