namespace NegSymmetry;

internal static class Thresholds
{
    public static double E(string name, double value) => Environment.GetEnvironmentVariable(name) is string s ? double.Parse(s, System.Globalization.CultureInfo.InvariantCulture) : value;
    public const double TransparentShare = 0.001;
    public const double LumaContrast = 0.3;
    public const double FlatBorderShare = 0.1;
    public const float FlatLevel = 0.004f;
    public static readonly double FaintShare = E("FaintShare", 0.15);
    public static readonly double FaintOverNoise = E("FaintOverNoise", 2);
    public static readonly double FaintEdge = E("FaintEdge", 0.15);
    public static readonly double BaselineFloor = E("BaselineFloor", 0.001);
    public const double TiltSnap = 0.02;
    public static readonly float SlowHarmonic = (float)E("SlowHarmonic", 6);
    public static readonly double MinorDetailPerMisfit = E("MinorDetailPerMisfit", 0.5), MinorDetailLeast = E("MinorDetailLeast", 0.04), MinorDetailMost = E("MinorDetailMost", 0.1);
    public static readonly double EdgeShare = E("EdgeShare", 0.12), EdgeOverNoise = E("EdgeOverNoise", 6), DrawnEdgeShare = 0.05, SpeckShare = 0.02;
    public const double WholeDrawingShare = 0.95, BackgroundShare = 0.12, Overhang = 0.06, SubjectShare = 0.6, ObjectShare = 0.1, DrawnObjectShare = 0.6;
    public const double LeastRadius = 4, GuessRadius = 0.1;
    public static readonly double ConvincingScore = E("ConvincingScore", 0.55), GuessPenalty = E("GuessPenalty", 1.3), MirrorScore = E("MirrorScore", 0.6), CircleScore = E("CircleScore", 0.85), BareCircleScore = E("BareCircleScore", 0.9995), OvalCircleScore = E("OvalCircleScore", 0.95);
    public static readonly double ClearMerit = E("ClearMerit", 2), SceneMirrorScore = E("SceneMirrorScore", 0.125), PromisingCircle = E("PromisingCircle", 0.2), PromisingEvidence = E("PromisingEvidence", 0.4), PromisingMirror = E("PromisingMirror", 0.35), ExtentShare = E("ExtentShare", 0.25);
    public static readonly double Surroundings = 1 / E("Sur", 16), Steep = E("Steep", 1), LeastScore = E("LeastScore", 0.06), ChanceProminence = E("Z", 6.5), QuietShare = E("Quiet", 0.3);
    public const int LeastFaintOrder = 3, ManyTeeth = 6, FinestTeethResolution = 800, LeastSlantedOrder = 6;
    public const double SlantLoss = 0.4, BareRingScore = 0.85, LeastRingContrast = 0.3, FlatRingScore = 0.5, RoundHint = 0.12, SafeOrderShare = 0.4, FaintCircleScore = 0.08, OutsiderRank = 1.2, BlankOverNoise = 3.5, BlankShare = 0.01, GridCircleScore = 0.97, CoarseCircleScore = 0.95, RoundScene = 0.25, LargeGuess = 0.7, HubOffset = 0.035, SlantedScore = 0.9, ExactScore = 0.6, CutBorderShare = 0.1, FlatRunShare = 0.7, CornerShare = 0.02, ConcentricShare = 0.1;
    public static readonly double LowOrderHandicap = 0.4, CircleRank = 0.1, MirrorRank = 0.7, RotationRank = 0.05, SceneMirrorRank = 0.1, SubjectRank = 0.1, ClearRank = 1.3, SmallGuessDoubt = E("Doubt", 3), RoundScore = 0.5, SettledScore = 0.6, StrengthNoise = 0.003, LeastGuessSize = 0.2;
    public static readonly double RingFlat = E("RingFlat", 0.012), RingSwitch = E("RingSwitch", 0.7), RingNothing = E("RingNothing", 0.25), RingMirror = 0.85, RingOrderBonus = 0.12, RingEvidence = 1.2;
    public static readonly double DistortionLimit = E("Dist", 0.006), NoSuchPart = 100, CutOffShare = 0.01, OffCentreRoom = 0.85, EdgeLeeway = E("Lee", 0.008), LeastEdgeLeeway = 0.8, DefectSkirt = 0.5, DefectSaddle = E("Saddle", 0.5), DefectCore = 0.4, DefectGap = 0.02, MostAllowance = E("Most", 0.35), WarpOutlier = 0.1;
    public static readonly double FineDetail = E("Fine", 0.006), BroadDetail = E("Broad", 0.025), ColourDetail = E("ColD", 0.6), LeastContrast = 0.05, HueScale = 0.5, HueDark = E("HueDark", 0.15), Log = E("Log", 0), ScatterReach = E("SR", 0.06), ScatterOverRing = E("SO", 3), DefectPitch = 0.6, DefectSpan = 0.2, TrueDetail = 1, DistortionOverDefect = 0.3, UndistortedWorst = 10;
    public static readonly AspectLimit FineShade = new(E("F1", 0.08), E("F2", 13), true), BroadShade = new(E("B1", 0.06), E("B2", 10), true), RedGreen = new(E("C1", 0.012), E("C2", 7), false), BlueYellow = new(E("Y1", 0.025), E("Y2", 10), false);
    public static readonly double HueDetail = E("HueD", 0.017), HueDarkness = E("HD", 0.02);
    public static readonly double LeastPromise = E("LP", 0.8), CirclePromise = E("CP", 2);
    public const float DimmestLight = 0.5f, RimShare = 0.3f, RimRise = 1.05f;
    public const double LightOutlier = 0.05;
    public static readonly double ExactShift = E("ExactShift", 0.5), ExactContrast = E("ExactContrast", 0.06), ExactOverNoise = E("ExactOverNoise", 6);
    public static double FaintScore(int order, double circle) => Math.Max(0.06, 0.9 / (order * Math.Sqrt(order))) * (circle >= FaintCircleScore ? 1 : 2);
    public static double ChanceScore(int order) => Math.Max(0.12, 1.1 / order);
    public static double RotationOverMirror(int order) => Math.Max(0.3, 1.5 / order);
    public static double PatternMirror(double score) => 0.75 + 0.2 * score;
}
