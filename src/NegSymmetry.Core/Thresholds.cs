using NegSymmetry.Inspection;

namespace NegSymmetry;

/// <summary>Every threshold of the engine, in the order that a picture meets them, each with what it separates.</summary>
internal static class Thresholds
{
    // Grey pixels. Levels are shares of the picture's range.

    /// <summary>Share of a picture that is see-through: transparent, or merely saved with an alpha channel.</summary>
    public const double TransparentShare = 0.001;

    /// <summary>Contrast of brightness over that of the best colour axis: grey by brightness, or by hue.</summary>
    public const double LumaContrast = 0.3;

    /// <summary>Difference in level: the same flat background, or something on it.</summary>
    public const float FlatLevel = 0.004f;

    /// <summary>Share of the border at the corners' level: a background, or four corners that happen to agree.</summary>
    public const double FlatBorderShare = 0.1;

    /// <summary>Share of the border that is not background: an object that touches the frame, or one that crosses it.</summary>
    public const double CutBorderShare = 0.1;

    /// <summary>Share of an object that is flat: a drawing, or a photograph with a burnt-out sky.</summary>
    public const double FlatFillShare = 0.4;

    /// <summary>Share of the radius over which a pixel's surroundings reach: structure, or lighting.</summary>
    public const double Surroundings = 1 / 16.0;

    /// <summary>Local contrast, over the strongest and over the noise: detail to bring up, or faintness to leave.</summary>
    public const double FaintShare = 0.15, FaintOverNoise = 2;

    /// <summary>Slope over that of the strong edges: an edge whose direction counts in full, or less.</summary>
    public const double FaintEdge = 0.15;

    /// <summary>What is left after smooth lighting, over the noise and as a level: something, or a blank frame.</summary>
    public const double BlankOverNoise = 3.5, BlankShare = 0.01;

    // Region.

    /// <summary>Radius in pixels: enough to show a symmetry, or too small.</summary>
    public const double LeastRadius = 4;

    /// <summary>Slope over that of the strong edges, and over the background's: an object's edge, or shading and noise.</summary>
    public const double EdgeShare = 0.12, DrawnEdgeShare = 0.05, EdgeOverNoise = 6;

    /// <summary>Edge strength over that of the strongest piece: a part of the object, or dust.</summary>
    public const double SpeckShare = 0.02;

    /// <summary>Share of all edge strength: worth trying at all; the picture's subject; the whole of a drawing.</summary>
    public const double ObjectShare = 0.1, SubjectShare = 0.6, WholeDrawingShare = 0.95;

    /// <summary>Score of a drawing as a whole: its answer, or a reason to look at its parts.</summary>
    public const double WholeDrawingScore = 0.97;

    /// <summary>Distance between two centres, in radii: one object, or two.</summary>
    public const double ConcentricShare = 0.1;

    /// <summary>Mean slope outside an object over that inside: a plain background, or clutter.</summary>
    public const double QuietShare = 0.3;

    /// <summary>Share of the picture that is plain: enough to trust an outline; enough to tell that a part is cut off.</summary>
    public const double BackgroundShare = 0.12, CornerShare = 0.02;

    /// <summary>Share of a radius beyond the frame: the blur of an outline, or a disc that is not all there.</summary>
    public const double Overhang = 0.06;

    /// <summary>Slope over the steepest near the rim, and over the noise: an edge, or noise; and the rise that shows its middle is further in.</summary>
    public const float RimShare = 0.22f, RimOverNoise = 3, RimRise = 1.05f;

    /// <summary>Share of a ring's power that symmetry explains: inside a cluttered object, or beyond it.</summary>
    public const double ExtentShare = 0.25;

    /// <summary>A coarse reading's evidence, plus so many times its circle score: worth a full reading, or not.</summary>
    public const double LeastPromise = 0.8, CirclePromise = 2;

    /// <summary>A searched disc's radius over the frame's: worth trying, or too small to trust.</summary>
    public const double LeastGuessSize = 0.2;

    /// <summary>Change in a found disc's radius, as a share of it: the same disc, or one to read again.</summary>
    public const double ResizeShare = 0.12;

    /// <summary>Sine of the angle between a scene's mirror line and its disc's: the same axis, or another.</summary>
    public const double SameAxis = 0.1;

    /// <summary>Share of a scene's edges that a line pairs up: a mirror, or chance.</summary>
    public const double SceneMirrorScore = 0.125;

    // Curves and spectrum.

    /// <summary>Negentropy: a baseline to divide by, or one so near Gaussian that this stands in for it.</summary>
    public const double BaselineFloor = 0.001;

    /// <summary>Waves around the rim: pattern, or what lighting and a slanted view leave.</summary>
    public const float SlowHarmonic = 6;

    /// <summary>Standard deviations by which an order stands out: a faint pattern, or chance.</summary>
    public const double ChanceProminence = 6.5;

    /// <summary>Share of the score lost in raising an order: a minor detail such as lug nuts, or the pattern itself.</summary>
    public const double MinorDetailPerMisfit = 0.5, MinorDetailLeast = 0.04, MinorDetailMost = 0.1;

    /// <summary>Share of order 2's score lost in raising it: a wheel seen aslant, or a true order 2.</summary>
    public const double SlantLoss = 0.4;

    /// <summary>The lowest order to which that applies, and from which an order's neighbours are tried for a better centre.</summary>
    public const int LeastSlantedOrder = 6, ManyTeeth = 6;

    /// <summary>Order over working diameter: safely resolved, or to be read again at the finer resolution.</summary>
    public const double SafeOrderShare = 0.4;

    /// <inheritdoc cref="SafeOrderShare"/>
    public const int FinestTeethResolution = 800;

    // Decision.

    /// <summary>Correlation with the mirror image: a single mirror, or chance; the same for a ring, which has fewer samples.</summary>
    public const double MirrorScore = 0.6, RingMirror = 0.85;

    /// <summary>Share of the power in circles for O2: with no order in sight; with order 2; with 4 or 8; with any other; on a coarse copy.</summary>
    public const double CircleScore = 0.85, OvalCircleScore = 0.95, GridCircleScore = 0.97, BareCircleScore = 0.9995, CoarseCircleScore = 0.95;

    /// <summary>Share of the power in circles, from a hint of a rim to a round object.</summary>
    public const double FaintCircleScore = 0.08, RoundHint = 0.12, PromisingCircle = 0.2, RoundScene = 0.25, RoundScore = 0.5;

    /// <summary>Evidence of a rotation, and correlation of a mirror: worth moving the centre for, or not.</summary>
    public const double PromisingEvidence = 0.4, PromisingMirror = 0.35;

    /// <summary>Score: no need to try the neighbouring orders, or a reason to.</summary>
    public const double SettledScore = 0.6;

    /// <summary>Over the order, what a low order's score is marked down by, since chance favours it.</summary>
    public const double LowOrderHandicap = 0.4;

    /// <summary>Loss of strength on moving a centre: interpolation noise, or a worse centre.</summary>
    public const double StrengthNoise = 0.003;

    /// <summary>Working pixels from a given centre: a pattern that sits a little off it, or one that is elsewhere.</summary>
    public const double NearMiss = 2.5;

    /// <summary>How far, in radii, a hub may be seen from the middle of its rim.</summary>
    public const double HubOffset = 0.035;

    /// <summary>What each kind of match adds to a rank of 1, so that rotations beat mirrors and mirrors beat bare circles.</summary>
    public const double RotationRank = 0.05, MirrorRank = 0.7, SceneMirrorRank = 0.1, CircleRank = 0.1;

    /// <summary>Rank: clear enough to stop searching; the least, and the lead, with which something else displaces the subject.</summary>
    public const double ClearRank = 1.3, OutsiderRank = 1.2, SubjectRank = 0.1;

    /// <summary>Degrees below the end of a tilt's range: the same axis as 0, or a tilt of its own.</summary>
    public const double TiltSnap = 0.02;

    // Exactness.

    /// <summary>Score: may be exact within the noise, or cannot be.</summary>
    public const double ExactScore = 0.6;

    /// <summary>What sampling explains: an edge so many working pixels off, a share of the contrast, a multiple of the noise.</summary>
    public const double ExactShift = 0.5, ExactContrast = 0.06, ExactOverNoise = 6;

    /// <summary>Difference in level: uneven light to fit, or a defect to leave out of the fit.</summary>
    public const double LightOutlier = 0.05;

    /// <summary>Gain: uneven light, or a fit that has run away.</summary>
    public const float DimmestLight = 0.5f;

    // Rings.

    /// <summary>Variation along a ring, as a share of the part's contrast (taken as at least the second): plain, or patterned.</summary>
    public const double RingFlat = 0.012, LeastRingContrast = 0.3;

    /// <summary>Working pixels by which a circular edge wavers: the grid of pixels, or teeth.</summary>
    public const double RingWaver = 0.2;

    /// <summary>Score: a ring's own order, or the fringe of its neighbour's. Share of the radius: the tips of teeth, or a ring beyond them.</summary>
    public const double RingScore = 0.3, FringeWidth = 0.035;

    /// <summary>Plainness of a ring for O2: unless it has a convincing order; even if it has.</summary>
    public const double FlatRingScore = 0.5, BareRingScore = 0.85;

    /// <summary>In scores summed over rings: what having no order earns, what a cut costs, and the bonus per logarithm of the order.</summary>
    public const double RingNothing = 0.25, RingSwitch = 0.7, RingOrderBonus = 0.12;

    // Inspection. Lengths are shares of the radius.

    /// <summary>The smallest thing that the fine aspect resolves, in pixels of the working resolution.</summary>
    public const double FineDetail = 1.35;

    /// <summary>The smallest thing that the other aspects resolve.</summary>
    public const double BroadDetail = 0.025, HueDetail = 0.017;

    /// <summary>Share of the brightest level: light enough to have a hue, or not.</summary>
    public const double HueDarkness = 0.02;

    /// <summary>An edge out of place, over the fine aspect's detail: registration, or a defect.</summary>
    public const double EdgeLeeway = 4 / 3.0;

    /// <summary>The least contrast that a part is taken to have, as a level.</summary>
    public const double LeastContrast = 0.05;

    /// <summary>How far scatter is averaged; and scatter over its ring's median: a rough patch, or a defect in several twins.</summary>
    public const double ScatterReach = 0.06, ScatterOverRing = 3;

    /// <summary>A ring's scatter over that of most rings: another finish, or a defect in half of its twins.</summary>
    public const float RingOverPart = 2.5f;

    /// <summary>Share of the contrast: an edge to register, or a defect to leave out of the registration.</summary>
    public const double WarpOutlier = 0.1;

    /// <summary>Mean displacement of edges: a camera up to about 12 degrees aslant, or a part out of true.</summary>
    public const double DistortionLimit = 0.006;

    /// <summary>Distortion over the worst defect: the reason for failing, or a side effect of the defect.</summary>
    public const double DistortionOverDefect = 0.3;

    /// <summary>Shares of the limit, of the lower peak and of the peak: a defect's skirt, the valley that parts two, and its box.</summary>
    public const double DefectSkirt = 0.5, DefectSaddle = 0.5, DefectCore = 0.4;

    /// <summary>Severity over the limit, and size: a speck, or a further defect to list.</summary>
    public const double SpeckSeverity = 1.5, SpeckSize = 0.03;

    /// <summary>One defect or two: the gap between boxes, and the distance between their middles, also as a share of the pitch.</summary>
    public const double DefectGap = 0.02, DefectSpan = 0.2, DefectPitch = 0.6;

    /// <summary>A rim beyond the frame: touching it, or cut off; and room over the frame's: centred, or off to one side.</summary>
    public const double CutOffShare = 0.01, OffCentreRoom = 0.85;

    /// <summary>An edge's spread in distance from the centre, and its size: a stretch of the part's own rim, or clutter.</summary>
    public const double ArcSpread = 0.12, ArcSize = 0.2;

    /// <summary>The least deviation of a picture without the part asked for, so that no limit set from good parts admits it.</summary>
    public const double NoSuchPart = 100;

    /// <summary>A sound surface, or a defect, in each aspect. Glints make shade the less telling on bare metal.</summary>
    public static AspectLimit FineShade => new(0.08, 13, IsShade: true);

    /// <inheritdoc cref="FineShade"/>
    public static AspectLimit BroadShade => new(0.06, 10, IsShade: true);

    /// <inheritdoc cref="FineShade"/>
    public static AspectLimit RedGreen => new(0.012, 7, IsShade: false);

    /// <inheritdoc cref="FineShade"/>
    public static AspectLimit BlueYellow => new(0.025, 10, IsShade: false);

    /// <summary>Score: an order that is real on that alone, or one that chance can give.</summary>
    public static double ChanceScore(int order) => Math.Max(0.12, 1.1 / order);

    /// <summary>Score: an order that is real if it also stands out, or too faint. Without a rim in sight it takes twice as much.</summary>
    public static double FaintScore(int order, double circleScore) => Math.Max(0.06, 0.9 / (order * Math.Sqrt(order))) * (circleScore >= FaintCircleScore ? 1 : 2);

    /// <summary>Score: an order so clear that no other centre needs to be tried, or one still in doubt.</summary>
    public static double ConvincingScore(int order) => 0.55 + (LowOrderHandicap / order);

    /// <summary>Evidence for a searched disc, by its radius over the frame's: real, or the luck that small discs have.</summary>
    public static double GuessEvidence(double size) => 1 + (3 * Math.Max(0, 0.7 - size));

    /// <summary>A rotation's score over a single mirror's: a damaged gear, or a butterfly that is roughly of order 2.</summary>
    public static double RotationOverMirror(int order) => Math.Max(0.3, 1.5 / order);

    /// <summary>Correlation of a pattern with its mirror image: D, or C. A cleaner pattern must come closer.</summary>
    public static double PatternMirror(double score) => 0.75 + (0.2 * score);
}
