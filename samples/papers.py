"""A model, forces and settings for each of the five papers. Millimetres."""

from jointcheck import testing as kit
from jointcheck.curves import RichardCurve
from jointcheck.testing import Bolts, ModelBuilder, rectangle, wide_flange

X, Y, Z = (1, 0, 0), (0, 1, 0), (0, 0, 1)
RESEARCH = 'code = "kds"\n\n[methods]\nresearch = true\n'
H350, H450, H488 = wide_flange(350, 350, 12, 19), wide_flange(450, 200, 9, 14), wide_flange(488, 300, 11, 18)


def column(model, shape, steel):
    return model.member("C1", shape, (-shape.depth / 2, 0, -1600), (-shape.depth / 2, 0, 1600), steel, up=X)


def choi():
    """The design example of section 3."""
    model = ModelBuilder()
    column(model, H350, "SHN490")
    beam = model.member("B1", H450, (15, 0, 0), (3000, 0, 0), "SHN490")
    bolts = Bolts(20, "F8T-N", 22, rows=4, pitch=75)
    kit.single_plate(model, beam, H450, bolts, thickness=8, a=75, edges=(35, 35, 40), steel="SN400", weld=6)
    return model, "member,end,combination,Vz [kN]\nB1,start,1.2D+1.6L,216\n", RESEARCH + 'tearout = "sloped"\n'


def son_choi():
    """Beam B2 on girder G3 by each type of connection, and by the improved inserted plate."""
    model, shape = ModelBuilder(cut_holes=False), wide_flange(588, 300, 12, 20)
    girder = model.member("G3", shape, (-6, -1000, -50), (-6, 11000, -50), "SS400")
    eccentricities = {"SPO": 195, "SPI": 110, "SPI-improved": 60, "DP": 195, "DABB": 0, "DAWB": 0}
    for number, (name, e) in enumerate(eccentricities.items()):
        with model.at((0, 2000 * number, 0)):
            setback = e - 6 - 40 if e else 10
            beam = model.member(name, H488, (setback, 0, 0), (4000, 0, 0), "SS400")
            if setback < 149:
                kit.cope(model, beam, H488, end=154, depth=45)
            if name == "SPI":
                kit.cope(model, beam, H488, end=154, depth=45, bottom=True)
            if name == "SPI-improved":  # half of the bottom flange stays
                model.cut(beam, rectangle(0, 5.5, 154, 200), (0, 0, -235), X, Y, 20)
            if e:
                bolts, sizes = (
                    Bolts(20, "F10T", 22, rows=6, pitch=60),
                    {"edges": (40, 40, 40), "steel": "SS400"},
                )
                kit.single_plate(
                    model, beam, H488, bolts, thickness=12, a=e - 6, weld=8, double=name == "DP", **sizes
                )
            else:
                legs = {"support_gauge": 125} if name == "DABB" else {"weld": 8}
                bolts, sizes = (
                    Bolts(20, "F10T", 22, rows=4, pitch=60),
                    {"angle": kit.angle(90, 90, 10), "length": 260},
                )
                kit.double_angle(
                    model,
                    beam,
                    H488,
                    (girder, 12),
                    bolts,
                    steel="SS400",
                    beam_gauge=50,
                    level=69,
                    **sizes,
                    **legs,
                )
    forces = "member,end,combination,Vz [tonf]\n" + "".join(
        f"{name},start,ULS,21.91\n" for name in eccentricities
    )
    return model, forces, RESEARCH + 'bolt_group = "elastic"\n'


def yang(bolts=3, gauge=65):
    """Specimen 3B-L-7-65, with a beam's web in place of the loading plate."""
    model = ModelBuilder()
    support = column(model, H350, "SS400")
    beam = model.member("B1", H450, (12, 0, 0), (2000, 0, 0), "SS400")
    sizes = {"angle": kit.angle(125, 75, 7, 10), "length": 70 * bolts, "support_gauge": 2 * gauge + 9}
    pattern = Bolts(20, "F10T", 22, bolts, 70)
    kit.double_angle(model, beam, H450, (support, 19), pattern, steel="Coupon", weld=7, setback=12, **sizes)
    steel = '\n[steel.Coupon]\nFy = "365.99 MPa"\nFu = "518.78 MPa"\n'
    return model, "member,end,combination,N [kN]\nB1,start,Tension,60\n", RESEARCH + steel


def yang_curve():
    """Not a measurement: points of the Richard curve in the paper's Table 3 for that specimen."""
    points = RichardCurve(691.7, 8.7, 123.7, 0.91).points(10)
    return "Displacement [mm],Load [kN]\n" + "".join(f"{x:.4f},{y:.1f}\n" for x, y in points)


def lee_kim(thickness=10, gauge=55, filled=True):
    """Model T10-S10-G55. The tube's size and the angles' legs are not printed, and are chosen."""
    model, tube = ModelBuilder(), kit.tube(400, 400, 12)
    support = column(model, tube, "HSB600")
    if filled:
        model.member("Fill", kit.solid(376, 376), (-200, 0, -1600), (-200, 0, 1600), "Concrete C27", up=X)
    beam = model.member("B1", H488, (10, 0, 0), (2160, 0, 0), "SM490")
    bars, through = Bolts(22, "F10T", 24, gauge=120), [(support, 12), (None, 376), (support, 12)]
    for top, t in ((True, thickness), (False, 10)):
        sizes = {"angle": kit.angle(110, 110, t, 10), "length": 210, "gauge": gauge, "beam_gauge": 65}
        kit.flange_angle(model, beam, H488, through, bars, steel="HSB600", top=top, **sizes)
    forces = "member,end,combination,Vz [kN],My [kNm]\nB1,start,Static,20,40\n"
    return model, forces, RESEARCH + '\n[assume]\nconcrete_strength = "27 MPa"\n'


def bae():
    """Specimen TSB4. No weld is modelled: the joint is found from the tubes alone."""
    model = ModelBuilder()
    model.member("Chord", kit.tube(150, 150, 6, 15), (-600, 0, 0), (600, 0, 0), "Coupon")
    model.member("Branch", kit.tube(125, 125, 6, 15), (0, 0, 75), (0, 0, 700), "Coupon", up=X)
    steel = '\n[assume]\nweld_leg = "8 mm"\n\n[steel.Coupon]\nFy = "395 MPa"\nFu = "480 MPa"\n'
    return model, "member,end,combination,N [kN]\nBranch,start,Test,-200\nChord,both,Test,0\n", RESEARCH + steel


SAMPLES = {"choi-2014": choi, "son-choi": son_choi, "yang-2007": yang, "lee-kim-2014": lee_kim, "bae-2002": bae}
