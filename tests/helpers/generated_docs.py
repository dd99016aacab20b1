"""The pages of docs/ that are written from the tests' results: python run.py docs"""

import json
import tempfile
from collections import Counter, defaultdict
from pathlib import Path

import api_reference
from catalogue import ASSUME, CATALOGUE, built, context_forces
from jointcheck._run.host import Host
from joints import MODELS, checked, run
from verdicts import EXPORTS, METHOD, lightly_loaded, outcomes

DOCS = Path(__file__).parents[2] / "docs"
NOTICE = "<!-- Written by `python run.py docs`. Edit tests/helpers/generated_docs.py, not this page. -->\n\n"
PAPERS = ("Choi:", "Son and Choi:", "Yang:", "Lee and Kim:", "Bae:")
SOURCES = {
    "AISC Design Examples v16, Manual tables, Design Guides 1, 4, 13, 24, 29 and 39, and AISC's model viewer": (
        *("II.", "D.", "DG", "MV-", "J.", "K.", "T7-", "T8-"),
    ),
    "ACI 318-19: Hilti's design guide for concrete breakout in shear": ("Hilti",),
    "KDS 14 31 25:2024 and the KSSC bolted connection manual": (
        "pretension-",
        "F13T-",
        "slip-nominal-",
        "proxy-",
    ),
    "EN 1993-1-8: Steel Buildings in Europe, SCI P398, SCIA's examples, design tables and textbooks": ("",),
}
AGAINST_SHELLS = """\
## Against finite elements

`python run.py validate rules --each 2` builds two joints of each of 22 types from seed 1, with varied sizes, grades
and codes. It loads each to the rules' resistance and solves it [in shells](finite-elements.md), on one mesh.
The rules' resistance is 0.44 to 1.42 of the shells', with a median of 0.87. Seed 2 gives 0.41 to 1.31.

![The rules' resistance against the shells', with the line on which they are equal](rules-and-shells.svg)

| Rules above 1.2 times the shells | Ratio | Why |
|---|--:|---|
| Two gapped K joints, of the 44 from seed 1 | 1.31, 1.42 | The limits differ. The shells stop at about 3 % indentation, where bricks agree with them; the codes' formula is reached only at over twice that |
| A thin seat under AISC 360, of the 44 from seed 2 | 1.31 | The web's local yielding has φ = 1 and the shells 0.9 Fy. They also reduce it for buckling, as no top angle holds the beam |
"""
LEFT_OUT = {
    "In tying, jointcheck is 4 to 5 % lower, as it takes a bolt's head where the example has a washer": [
        *("flexplate-tying-mode1", "cleats-tying-mode1"),
    ],
    "In tying, jointcheck is 14 % lower, as it takes a web's ordinary yield lines": [
        "p358-ex2-tying-column-web"
    ],
    "In tying, the example takes the web only as deep as its cleats, and jointcheck the whole net section": [
        "cleats-tying-web-net"
    ],
    "Modes of failure in tying that do not govern, and so are not reported": [
        *("cleats-tying-mode2", "cleats-tying-angle-block-2"),
    ],
    "Row counts and web shear to KBC 2009, whose factors KDS has replaced": [
        *(f"splice-H{depth}-{kind}-rows" for depth in (350, 400, 500, 600) for kind in ("slip", "bearing")),
        "splice-H400-web-shear",
    ],
    "The example deducts 4 holes where 4.5 lie on the path; jointcheck gives 3 % less": ["finplate-web-block"],
    "The example gives the stiffness coefficients, not the geometry that they come from": ["p398-c2-Sj"],
}


def _number(value):
    return f"{value:,.0f}" if abs(value) >= 1000 else f"{value:.4g}"


def _table(rows):
    lines = ["| Case | Quantity | Published | Computed | Difference | Unit |", "|---|---|--:|--:|--:|---|"]
    for case, name, published, found, unit in rows:
        difference = round(100 * (found / published - 1), 1) + 0.0
        lines.append(
            f"| {case} | {name} | {_number(published)} | {_number(found)} | {difference:+.1f} % | {unit} |"
        )
    return "\n".join(lines) + "\n"


def _check_against_the_collection(compared, left_out):
    files = list((MODELS.parent / "reference").glob("*-cases.json"))
    loaded = [json.loads(path.read_text("utf-8")) for path in files]
    known = {case["id"] for cases in loaded for case in (cases if isinstance(cases, list) else cases["cases"])}
    assert not files or known <= compared | left_out, sorted(known - (compared | left_out))


def validation(rows):
    rows = sorted((row for row in rows if not row[0].startswith(PAPERS)), key=lambda row: row[0])
    compared, left_out = (
        {row[0].removesuffix(", ASD") for row in rows},
        {id for ids in LEFT_OUT.values() for id in ids},
    )
    _check_against_the_collection(compared, left_out)
    text = [
        "# Validation against published cases\n",
        f"Of {len(compared) + len(left_out)} published cases, {len(compared)} are tests, with {len(rows)} values. "
        f"The other {len(left_out)} are [left out](#left-out).",
        "Language models transcribed the published values, mostly from second-hand copies of the publications. "
        "The examples of whole connections are built as IFC files and run through the command. The papers are [on their own page](papers.md).\n",
    ]
    for title, prefixes in SOURCES.items():
        text += [f"## {title}\n", _table(row for row in rows if row[0].startswith(prefixes))]
        rows = [row for row in rows if not row[0].startswith(prefixes)]
    text += [
        AGAINST_SHELLS,
        "## Left out\n",
        *(f"- {reason}: {', '.join(ids)}." for reason, ids in LEFT_OUT.items()),
    ]
    return "\n".join(text) + "\n"


def papers(rows):
    page = (
        (DOCS / "papers.md").read_text("utf-8").partition(NOTICE)[0]
        + NOTICE
        + "## Published beside computed\n\n"
    )
    for paper in PAPERS:
        own = sorted((row for row in rows if row[0].startswith(paper)), key=lambda row: row[0])
        table = _table((case.removeprefix(paper).strip(), *rest) for case, *rest in own)
        page += f"<details><summary>{paper[:-1]}: {len(own)} values</summary>\n\n{table}\n</details>\n\n"
    return page.rstrip() + "\n"


def _limit_states(folder):
    """The limit states that each type meets under each code, in shear, tension, compression and bending."""
    codes = [code for code in Host().codes if not code.endswith("-asd")]
    found = defaultdict(lambda: defaultdict(set))
    cases = [{"Vz": 50}, {"N": 50, "Vz": 50}, {"N": -50}, {"My": 30, "Vz": 50}]
    for name in CATALOGUE:
        path = built(name).write(folder / "model.ifc")
        for code in codes:
            config = {"assume": ASSUME["assume"] | {"slip_critical": True}}
            (joint,) = checked(folder, path, code, config, {"B1": cases} | context_forces(name)).joints
            for check in joint.checks:
                found[joint.type][check.limit_state].add(code)
    lines = ["| Type | Under every code | Under some |", "|---|---|---|"]
    for kind, states in found.items():
        every = sorted(state for state, own in states.items() if len(own) == len(codes))
        some = sorted(
            f"{state} ({', '.join(sorted(own))})" for state, own in states.items() if len(own) < len(codes)
        )
        lines.append(f"| `{kind}` | {', '.join(every)} | {'; '.join(some)} |")
    return "\n".join(lines)


def _shares(title, one, six):
    cells = [title, str(one.total())]
    for count in (one, six):
        cells += [
            f"{100 * count['believable'] / count.total():.0f} %",
            f"{count['weak']}, {count['incomplete']}",
        ]
    return f"| {' | '.join(cells)} |"


def coverage(folder):
    counts = {
        title: [outcomes(lightly_loaded(folder, name, six)) for six in (False, True)]
        for name, title in EXPORTS.items()
    }
    counts["**All**"] = [sum(own, Counter()) for own in zip(*counts.values(), strict=True)]
    lines = [
        "| Model | Joints | Believable | Too weak, incomplete | With six forces | Too weak, incomplete |",
        "|---|--:|--:|--:|--:|--:|",
        *(_shares(title, *own) for title, own in counts.items()),
    ]
    return (
        f"# Coverage\n\n## Public exports\n\n{METHOD}\n\n" + "\n".join(lines) + "\n\n"
        "## Limit states by type and code\n\nFrom one joint of each type, run through the installed plugins with slip-critical "
        "bolts. A joint with copes, tubes or stiffeners meets more; `jointcheck rules` lists every rule.\n\n"
        + _limit_states(folder)
        + "\n"
    )


def write(rows):
    pages = {
        "api.md": api_reference.page(),
        "validation.md": NOTICE + validation(rows),
        "papers.md": papers(rows),
    }
    pages["report.schema.json"] = run("schema").stdout
    if MODELS.is_dir():
        with tempfile.TemporaryDirectory() as folder:
            pages["coverage.md"] = NOTICE + coverage(Path(folder))
    for name, text in pages.items():
        (DOCS / name).write_bytes(text.encode())
