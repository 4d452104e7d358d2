"""The grammar of schedules: a cell is read rightly, or not at all."""

import random
import re

import pytest

from wastehawk.core.model.weekdays import WEEKDAYS
from wastehawk.importing.tables.schedules import Recurrence
from wastehawk.importing.tables.weekdays import described, read_schedules

MON_TO_SAT = "mon tue wed thu fri sat"


def read(text, **options):
    schedule = read_schedules([text], **options)[text]
    return schedule and schedule._replace(is_doubtful=False)


def on(days, **more):
    return Recurrence(tuple(days.split()), **more)


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        ("Mon-Fri|ma t/m vr|2ª a 6ª feira|weekdays|1-5|周一至周五", on("mon tue wed thu fri")),
        (
            "Mon-Wed-Fri|MWF|L-X-V|周一、三、五|月・水・金(祝日除く)|월수금|135|ma, ke, pe",
            on("mon wed fri"),
        ),
        (
            "montags und donnerstags|月曜日・木曜日|пн, чт|T2, T5|poniedziałki i czwartki",
            on("mon thu"),
        ),
        ("segunda-feira, quinta-feira|Mon/Thu twice a week|Mo, Do", on("mon thu")),
        ("de lunes a miércoles", on("mon tue wed")),
        ("Martes, jueves y sábados: de 6 a 14", on("tue thu sat", time_min=360)),
        ("Noite: terça|mardi à 22h|Tue 10pm-6am", on("tue", time_min=1320)),
        ("daily except Sunday|tous les jours sauf le dimanche|除周日外每天", on(MON_TO_SAT)),
        ("pazar hariç her gün|ежедневно, кроме воскресенья", on(MON_TO_SAT)),
        ("Mo-Sa außer Mi|Mon-Sat (not Wed)|周一至周六，周三除外", on("mon tue thu fri sat")),
        (
            "alternate Tuesdays|varannan tisdag|隔周二|om de week op dinsdag",
            on("tue", every_days=14),
        ),
        ("Tue week 2|Tuesday B|Di B-Woche", on("tue", week=2)),
        ("Di gerade KW|mardi semaines paires|sudý týden úterý", on("tue", week_numbers="even")),
        ("1. und 3. Montag im Monat|第1・3月曜|1st Mon, 3rd Mon", on("mon", weeks_of_month=(1, 3))),
        ("último sábado do mês|last Saturday", on("sat", weeks_of_month=(-1,))),
        (
            "每月第二个周二|매월 둘째 화요일|Tue, 2nd week of the month",
            on("tue", weeks_of_month=(2,)),
        ),
        ("täglich|7 days a week|todos os dias", Recurrence(every_days=1)),
        ("weekly|一周一次|每周一次|1 x week", Recurrence(every_days=7)),
        (
            "twice weekly|2x/week|2 veces por semana|每周2次|2/7|haftada 2 kez",
            Recurrence(every_days=3.5),
        ),
        (
            "every other week|14-tägig|quincenal|once a fortnight|раз в 2 недели",
            Recurrence(every_days=14),
        ),
        ("1x per 4 weken", Recurrence(every_days=28)),
        ("月2回|2 volte al mese", Recurrence(every_days=15)),
        ("twice a day", Recurrence(every_days=0.5)),
        ("2ª terça-feira|2ª terça do mês|2e mardi", on("tue", weeks_of_month=(2,))),
        ("1ª e 3ª quarta-feira", on("wed", weeks_of_month=(1, 3))),
        ("2ª, 4ª e 6ª|segunda quarta sexta|segunda quarta e sexta", on("mon wed fri")),
        ("every 4 weeks on Thursday|alle 4 Wochen Donnerstag", on("thu", every_days=28)),
        ("隔日|격일|every other day", Recurrence(every_days=2)),
        ("隔月|격월", Recurrence(every_days=60)),
        ("13:25", Recurrence(time_min=805)),
    ],
)
def test_spellings(texts, expected):
    assert {text: read(text) for text in texts.split("|")} == dict.fromkeys(
        texts.split("|"), expected
    )


@pytest.mark.parametrize(
    "text",
    [
        *("on request", "Tue or Wed", "Tue (summer only)", "Tue?", "until Friday", "días pares"),
        *("segunda terça-feira", "segunda e quarta terça-feira", "quinta (2ª e 4ª)", "werktags"),
        *("Mon weekly, Thu fortnightly", "Mon and 1st Thu", "1st Mon and 3rd Thu"),
        *("Mon Thu 3 times a week", "15th of the month", "segunda terça-feira do mês"),
        *(
            "daily except 1st Monday",
            "Tue week A odd weeks",
            "every 12h",
            "Mon-Fri no Wed",
            "Tue from 01.04",
            "second last Friday",
            "每月15日",
            "Tue weeks 1 & 7",
            "1325",
        ),
    ],
)
def test_what_cannot_be_held_whole_is_not_read(text):
    assert read(text) is None


@pytest.mark.parametrize(
    "text",
    [
        *("Tue-Fri", "1,3", "jeden 2. Dienstag", "3 weekly", "Mon (Tue on holidays)", "Ma"),
        *("nuit du lundi au mardi", "Mon, Tue, Wed excluded", "3 days"),
    ],
)
def test_what_has_two_meanings_is_doubtful(text):
    assert read_schedules([text])[text].is_doubtful


def test_an_english_on_is_no_danish_wednesday():
    assert read("monthly on the 3rd").days is None


def test_a_column_has_one_language():
    assert read_schedules(["ma", "do"])["ma"].days == ("mon",)
    assert read_schedules(["ma", "ju"])["ma"].days == ("tue",)


@pytest.mark.parametrize("text", ["So", "Ungerade Wochen: So", "3. so im monat"])
def test_a_saturday_or_sunday_is_unread_unless_its_column_decides(text):
    assert read(text) is None
    assert read_schedules([text, "Mi, Do"])[text].days == ("sun",)
    assert read_schedules([text, "Út, Čt"])[text].days == ("sat",)


LANGUAGES = [
    # weekdays, and, until, except, fortnightly, odd weeks, the nth days of the month, night
    "Monday Tuesday Wednesday Thursday Friday Saturday Sunday|and|to|except|fortnightly|odd weeks|"
    "{} {} of the month|first second third|night",
    "Mo Di Mi Do Fr Sa So|und|bis|außer|14-tägig|ungerade Wochen|{} {} im Monat|1. 2. 3.|nachts",
    "lunes martes miércoles jueves viernes sábado domingo|y|a|excepto|quincenal|semanas impares|"
    "{} {} del mes|primer segundo tercer|noche",
    "lundi mardi mercredi jeudi vendredi samedi dimanche|et|au|sauf|tous les 14 jours|"
    "semaines impaires|le {} {} du mois|1er 2e 3ème|nuit",
    "maandag dinsdag woensdag donderdag vrijdag zaterdag zondag|en|t/m|behalve|om de week|"
    "oneven weken|{} {} van de maand|1e 2e 3e|nacht",
    "周一 周二 周三 周四 周五 周六 周日|和|至|除|每两周|单周|每月{}{}|第一个 第二个 第三个|夜间",
]


def drawn(draw):
    """Return a text, and the schedule that it was written from."""
    names, both, until, but, fortnightly, odd, nth, ordinals, night = draw.choice(LANGUAGES).split(
        "|"
    )
    names, ordinals = names.split(), ordinals.split()
    day, week = draw.randrange(7), draw.randrange(3)
    first, last = draw.randrange(2), draw.randrange(4, 7)
    some = sorted(draw.sample(range(7), draw.randint(2, 4)))
    span = f"{names[first]}{draw.choice(['-', ' – ', f' {until} '])}{names[last]}"
    listed = f"{', '.join(names[d] for d in some[:-1])} {both} {names[some[-1]]}"
    text, days, more = draw.choice(
        [
            (listed, some, {}),
            (span, range(first, last + 1), {}),
            (f"{span} {but} {names[2]}", [d for d in range(first, last + 1) if d != 2], {}),
            (f"{names[day]} ({fortnightly})", [day], {"every_days": 14}),
            (f"{odd}: {names[day]}", [day], {"week_numbers": "odd"}),
            (nth.format(ordinals[week], names[day]), [day], {"weeks_of_month": (week + 1,)}),
        ]
    )
    if draw.random() < 0.3:
        text, more = f"{text}, {night}", more | {"time_min": 1320}
    text = draw.choice([str, str.upper, str.lower, str.title])(text)
    return text, Recurrence(tuple(WEEKDAYS[d] for d in days), **more)


def test_random_schedules_are_read_back_and_described_so_that_they_can_be_read_again():
    draw = random.Random(1)
    doubted = 0
    for _ in range(400):
        text, schedule = drawn(draw)
        (got,) = read_schedules([text]).values()
        if got is None:  # only a lone So, which is a Saturday elsewhere, may stay unread
            assert schedule.days == ("sun",), text
            assert re.search(r"\bso\b", text, re.IGNORECASE), text
        else:
            assert got.is_doubtful or got == schedule, text
        assert read(described(schedule)) == schedule
        doubted += got is None or got.is_doubtful
    assert doubted < 40  # doubting everything would pass the rest


def test_a_word_that_is_not_known_leaves_the_whole_cell_unread():
    draw = random.Random(2)
    for _ in range(200):
        words = drawn(draw)[0].split()
        words.insert(
            draw.randint(0, len(words)), draw.choice(["winter", "maybe", "Ferien", "暑假"])
        )
        assert read(" ".join(words)) is None, words
