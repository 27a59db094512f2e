"""Personal names: a few surnames are very common and most are rare, as in life."""

import random

_WORDS = {
    "common": """Иванов Смирнов Кузнецов Попов Васильев Петров Соколов Михайлов Новиков Фёдоров
        Морозов Волков Алексеев Лебедев Семёнов Егоров Павлов Козлов Степанов Николаев Орлов
        Андреев Макаров Никитин Захаров Зайцев Соловьёв Борисов Яковлев Григорьев Романов Воробьёв
        Сергеев Кузьмин Фролов Королёв Гусев Киселёв Ильин Поляков Сорокин Виноградов Ковалёв
        Белов Медведев Тарасов Жуков Баранов Комаров Беляев Щербаков Шевченко Бондаренко Ким
        Цветков Чернышёв Хабибуллин Галимов Юдин Ткачук Левин Вишневский Успенский Шмидт Мельник
        Абрамович Савченко Островский Гончаров Рябинин Дроздов Ершов Журавлёв Калашников Лапин
        Антонов Филиппов Давыдов Герасимов Богданов Осипов Сидоров Матвеев Титов Марков Миронов
        Крылов Куликов Карпов Власов Мельников Денисов Гаврилов Тихонов Казаков Афанасьев Данилов
        Савельев Тимофеев Фомин Чернов Мартынов Ефимов Федотов Назаров Калинин Исаев Быков Маслов
        Родионов Коновалов Лазарев Воронин Климов Филатов Пономарёв Голубев Кудрявцев Прохоров
        Наумов Потапов Овчинников Трофимов Леонов Соболев Ермаков Колесников Емельянов Никифоров
        Грачёв Котов Гришин Ефремов Архипов Громов Кириллов Малышев Панов Моисеев Румянцев Акимов
        Кондратьев Бирюков Горбунов Анисимов Ерёмин Тихомиров Галкин Лукьянов Михеев Скворцов
        Белоусов Нестеров Симонов Прокофьев Харитонов Князев Левченко Митрофанов Воронов Аксёнов
        Мальцев Логинов Горшков Савин Краснов Майоров Демидов Елисеев Рыбаков Сафонов Плотников
        Дёмин Хохлов Фадеев Молчанов Игнатов Литвинов Ушаков Дементьев Рогов Мухин Леонтьев Лобанов
        Кузин Корнеев Евдокимов Бородин Платонов Некрасов Балашов Бобров Жданов Блинов Коротков
        Муравьёв Крюков Беляков Богомолов Лавров Зуев Петухов Ларин Никулин Серов Терентьев Зотов
        Устинов Фокин Самойлов Сахаров Шишкин Самсонов Черкасов Чистяков Носов Спиридонов Карасёв
        Авдеев Воронцов Зверев Селезнёв Нечаев Седов Фирсов Панин Головин Терехов Ульянов Шестаков
        Агеев Селиванов Баженов Гордеев Кожевников Пахомов Зимин Костин Широков Ларионов Сазонов
        Суворов Нефёдов Корнилов Любимов Львов Копылов Лукин Токарев Кулешов Шилов Покровский
        Шаповалов Бочаров Никольский Маркин Горелов Агафонов Березин Зубков Трифонов Круглов""",
    "heads": """Бело Черно Красно Ново Старо Добро Тихо Остро Криво Долго Мало Сухо Светло Скоро
        Толсто Твердо Сине Желто Велико Прямо""",
    "tails": """усов бородов сельцев горский польский носов ухов глазов полов любов мыслов водов
        кустов лесов камский градов дворский бровин руков ярский""",
    "syllables": """ба ве го да жи за ка ле ми но па ру са ти фа хо че шу бер вол гар дун зар кор
        лап мур нев пол рож сул тур чиж""",
    "endings": "нов лин шев ков дин ров нский тов",
    "men": """Александр Сергей Владимир Андрей Алексей Дмитрий Михаил Николай Юрий Игорь Евгений
        Виктор Пётр Павел Олег Иван Борис Семён Артём Константин Яков Григорий""",
    "women": """Елена Ольга Наталья Татьяна Ирина Анна Мария Светлана Екатерина Юлия Марина
        Людмила Галина Вера Ксения Дарья""",
    "fathers": """Александров Сергеев Владимиров Андреев Алексеев Дмитриев Михайлов Николаев Юрьев
        Игорев Викторов Петров Павлов Олегов Иванов Борисов Васильев Геннадьев Фёдоров Львов""",
    "foreign": """Smith Müller Wang Li Zhang Garcia Brown Rossi Tanaka Novak Andersson Dubois Chen
        Kowalski Patel O'Neill Fischer Silva Hale Lindqvist Okafor Moreau Whitfield Becker""",
    "foreign_given": "John Maria Wei Anna David Laura Peter Yuki Thomas Sofia James Ingrid Yu Paul",
}
_STOCK = {name: words.split() for name, words in _WORDS.items()}
_LISTED = _STOCK["common"] + [head + tail for tail in _STOCK["tails"] for head in _STOCK["heads"]]


def _surname(rank: int) -> str:
    if rank < len(_LISTED):
        return _LISTED[rank]
    rank, ending = divmod(rank, len(_STOCK["endings"]))
    word = _STOCK["endings"][ending]
    while rank:
        rank, syllable = divmod(rank, len(_STOCK["syllables"]))
        word = _STOCK["syllables"][syllable] + word
    return word.capitalize()


def skewed_surname(rng: random.Random, surnames: int, flatness: int = 20) -> str:
    """One of the first `surnames`, with a chance proportional to 1 / (rank + flatness)."""
    return _surname(int(flatness * ((surnames / flatness + 1) ** rng.random() - 1)))


def feminine(surname: str) -> str:
    if surname.endswith("ий"):
        return f"{surname[:-2]}ая"
    return f"{surname}а" if surname.endswith(("ов", "ев", "ёв", "ин")) else surname


def genitive(surname: str) -> str:
    if surname.endswith("ий"):
        return f"{surname[:-2]}ого"
    return surname if surname.endswith("о") else f"{surname}а"


def russian_name(rng: random.Random, surnames: int) -> tuple[str, str]:
    """A family name, and a given name with its patronymic."""
    family, father = skewed_surname(rng, surnames), rng.choice(_STOCK["fathers"])
    if rng.random() < 0.42:
        return feminine(family), f"{rng.choice(_STOCK['women'])} {father}на"
    return family, f"{rng.choice(_STOCK['men'])} {father}ич"


def same_initials(rng: random.Random, given: str) -> str:
    """A given name and patronymic, often other ones, that abbreviate to the same letters."""
    first, patronymic = given.split()
    woman = patronymic.endswith("на")
    names = [name for name in _STOCK["women" if woman else "men"] if name[0] == first[0]]
    fathers = [father for father in _STOCK["fathers"] if father[0] == patronymic[0]]
    return f"{rng.choice(names)} {rng.choice(fathers)}{'на' if woman else 'ич'}"


def foreign_name(rng: random.Random) -> tuple[str, str]:
    family = rng.choice(_STOCK["foreign"]) if rng.random() < 0.97 else "van der Meer"
    return family, rng.choice(_STOCK["foreign_given"])


def initials(given: str) -> str:
    return " ".join(f"{word[0]}." for word in given.split())
