"""Words that hint at the part of a reference they stand in."""

_WORDS = {
    "month": """january february march april may june july august september october november
        december jan feb mar apr jun jul aug sep sept oct nov dec spring summer fall autumn winter
        janvier février mars avril mai juin juillet août septembre octobre novembre décembre
        января февраля марта апреля мая июня июля августа сентября октября ноября декабря
        янв февр апр авг сент окт нояб дек""",
    "number": "vol vols volume no nr num number issue iss n° bd heft tome вып выпуск том",
    "page": "pp pages page стр",
    "editor": """ed eds editor editors edited hrsg hg dir éd éds trans translated transl trad
        ред редакцией пер сост отв под общ""",
    "edition": "edition edn aufl изд издание перераб доп испр стер 2nd 3rd 4th 5th",
    "journal": """journal review rev letters lett transactions bulletin bull annals ann acta
        quarterly magazine revue zeitschrift archives arch reports studies nature science sciences
        sci phys chem biol med res math appl int am eur clin mol comput eng soc natl acad psychol
        plos lancet ieee acm siam vestnik izvestiya zhurnal voprosy
        журнал журн вестник вестн известия изв вопросы вопр бюллетень бюл записки зап успехи
        доклады докл письма обозрение ведомости альманах газета научный""",
    "meeting": """proceedings proc conference conf symposium symp workshop congress meeting annual
        handbook encyclopedia abstracts colloque actes
        материалы материалов матер конференция конференции конф сборник сб труды трудов тр тезисы
        тез докладов симпозиума семинара форума съезда конгресса всероссийская всероссийской всерос
        международная международной междунар межвузовская межвузовской межвуз""",
    "publisher": """press publishers publishing publications books verlag springer springer-verlag
        wiley elsevier routledge sage blackwell macmillan mcgraw-hill prentice prentice-hall
        addison-wesley kluwer erlbaum penguin norton harper house inc ltd co sons éditions editions
        presses gallimard seuil puf nauka
        изд-во издательство издательский ид ооо наука мир физматлит просвещение юрайт инфра-м
        лань прогресс эксмо аст высш шк политиздат стройиздат""",
    "place": """york london paris berlin cambridge oxford chicago boston amsterdam washington
        princeton heidelberg dordrecht philadelphia francisco angeles diego berkeley baltimore
        stanford edinburgh toronto tokyo geneva leipzig munich münchen frankfurt stuttgart leiden
        moscow moskva petersburg novosibirsk kiev minsk usa uk ny nj ca
        москва спб санкт-петербург ленинград новосибирск екатеринбург казань томск омск самара
        саратов воронеж пермь уфа челябинск красноярск иркутск владивосток хабаровск волгоград
        краснодар ростов ростов-на-дону новгород тверь тула ярославль пенза киев минск харьков
        алматы ташкент барнаул тюмень ставрополь ижевск ульяновск""",
    "genre": """thesis dissertation diss phd doctoral master's report technical tech rep preprint
        manuscript unpublished thèse patent arxiv
        дис дисс диссертация автореф автореферат канд д-ра докт учеб учебник учебное пособие
        монография практикум пат патент""",
    "particle": "van von de der den del della di da du la le ten ter dos bin el ван фон де",
    "joiner": "and und et al и др",
    "function": """of the for on to with from by at an as its des les pour dans sur
        на по для при из об от как за""",
}

KIND_OF_WORD = {word: kind for kind, words in _WORDS.items() for word in words.split()}
