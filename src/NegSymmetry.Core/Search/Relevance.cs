using NegSymmetry.Geometry;
using NegSymmetry.Numerics;
using NegSymmetry.Pixels;
using NegSymmetry.Subjects;
using static System.FormattableString;

namespace NegSymmetry.Search;

/// <summary>
/// Decides whether a symmetry in a photograph is that of what it shows. Spokes and teeth are rare, and name a picture wherever
/// they are. Circles, mirrors and half turns are everywhere, so they must be the subject's own.
/// </summary>
internal sealed class Relevance(Scene scene, List<string> evidence)
{
    /// <summary>A disc with less than this share of the radius of the subject that it lies in is a detail of that.</summary>
    private const double OfSubject = 0.7;

    /// <summary>In a scene, a disc with less than this share of the frame's radius is.</summary>
    private const double OfFrame = 0.35;

    /// <summary>On a copy so small that the halves of an animal meet, this share of a cut-out's edges must.</summary>
    private const double OfWhole = 0.5;

    /// <inheritdoc cref="OfWhole"/>
    private const int LooseSide = 64;

    /// <summary>The working size at which what is on a plain container is matched.</summary>
    private const int Side = 320;

    /// <summary>Working pixels from its outline to what is on it.</summary>
    private const int Rim = 7;

    /// <summary>The share of that which must meet, beyond chance. Centred lines of print give a sheet more by chance.</summary>
    private const double OnDisc = 0.2, OnSheet = 0.4;

    private readonly Dictionary<Candidate, bool> _known = [];

    public bool NamesPicture(Candidate candidate)
    {
        if (!_known.TryGetValue(candidate, out bool names))
        {
            string? objection = candidate.IsPattern ? null : ObjectionTo(candidate);
            _known[candidate] = names = objection is null;
            evidence.AddRange(names ? [] : [$"{candidate.Group.Name} from {candidate.Proposal.Source} {objection}."]);
        }

        return names;
    }

    private string? ObjectionTo(Candidate candidate)
    {
        if (candidate is { IsNearlyExact: true, Proposal.IsFrame: true })
        {
            return null;
        }

        Subject? around = scene.Things.Find(thing => !thing.IsCut && Hull.Contains(thing.Hull, candidate.Pose.Centre));
        if (candidate.Strip is null && !FitsInSize(candidate, around))
        {
            return "is only a detail, or the light around the subject";
        }

        // On a backdrop there is no doubt what the subject is, so all of it counts.
        bool isPlainlyOwn = candidate is { IsClear: true, Proposal.Subject: not null };
        if (!isPlainlyOwn && scene.Whole is Subject whole && ShareOf(whole, candidate) is < OfWhole and double part)
        {
            return Invariant($"accounts for only {part:P0} of the subject");
        }

        if (candidate.Group.Order == 0 || candidate.IsNearlyExact || ContainerOf(around) is not Subject container)
        {
            return null;
        }

        // A disc, a sheet and a block of text mirror whatever is on them.
        double share = ShareOn(container, candidate);
        return share < (container.IsOval ? OnDisc : OnSheet)
            ? Invariant($"is only that of a plain outline: {share:P0} of what is on it matches")
            : null;
    }

    private Subject? ContainerOf(Subject? around) =>
        around is { IsPlain: true } && around == scene.Things[0] ? around : scene.Page;

    private bool FitsInSize(Candidate candidate, Subject? around)
    {
        GreyPicture picture = scene.Picture;
        double radius = candidate.Pose.Radius, ofSubject = around?.Disc.Radius ?? 0;
        bool isOfPart = around is not null && scene.Parts.Contains(around);
        double least = Math.Max(OfSubject * ofSubject, isOfPart ? 0 : OfFrame * picture.RoomAround(picture.Middle));
        bool isHalo = isOfPart && candidate.Group.Order == 0 && OfSubject * radius > ofSubject;
        return !isHalo && radius >= Math.Min(least, picture.RoomAround(candidate.Pose.Centre) - 1);
    }

    private double ShareOf(Subject whole, Candidate candidate)
    {
        using var scratch = Scratch.Open();
        var edges = new EdgeMatch(scene.Picture, whole.WindowAt(LooseSide));
        return edges.ShareUnder(candidate.Group, candidate.Pose, _ => true);
    }

    /// <summary>The share of the bends within an outline that meet; 1 if there is next to nothing within it.</summary>
    private double ShareOn(Subject container, Candidate candidate)
    {
        using var scratch = Scratch.Open();
        (Point centre, double radius) = container.Disc;
        Window window = container.WindowAt(Side);
        double growth = 1 + (Rim * window.Placement.Scale / container.HalfWidth);
        bool IsWithin(Point place) => Hull.Contains(container.Hull, centre.Moved(growth * place.From(centre)));
        var edges = new EdgeMatch(scene.Picture, window, IsWithin);
        return edges.Length < radius / window.Placement.Scale ? 1 : edges.Under(candidate.Group, candidate.Pose).Bends;
    }
}
