using Isaar.Graph.Common;
using Isaar.Graph.Records;
using Isaar.Graph.Text;

namespace Isaar.Graph.Linking;

/// <summary>Decides which node a statement means. The answer depends only on the current claims and guards.</summary>
internal sealed class Resolver(IRecordDirectory records)
{
    /// <summary>What led to a target.</summary>
    private enum Ground
    {
        RecordIdentifier,
        OtherIdentifier,
        Name,
        Nothing,
    }

    /// <returns>The target's key, which is the owner's own for a self-link.</returns>
    public string Link(string owner, Statement statement, List<LinkFinding> findings)
    {
        var (target, byName) = Resolve(owner, statement);
        if (byName)
        {
            Report(Severity.Info, new Message("linked-by-name", statement.Name, target));
        }
        else if (target == owner)
        {
            Report(Severity.Warning, new Message("relation-points-at-itself", statement.Name));
        }
        else if (Keys.IsWithheld(target))
        {
            var cited = statement.Name ?? statement.Identifiers[0];
            Report(Severity.Warning, new Message("citation-withheld", cited));
        }

        return target;

        void Report(Severity severity, Message message) => findings.Add(new(owner, new(severity, message, "5.3.1")));
    }

    /// <returns>The key of the target, and whether a name alone made the link.</returns>
    public (string Target, bool ByName) Resolve(string owner, Statement statement)
    {
        if (Picked(statement) is { } picked)
        {
            return (picked, false);
        }

        var scope = Keys.Scope(statement.Institution);
        var (target, ground) =
            statement.Identifiers.Count == 0
                ? MatchName(owner, statement, scope)
                : MatchIdentifier(owner, statement, scope);

        // What a private record says is hidden with it.
        if (!statement.Private && MayMeanPrivate(statement, scope, ground) && !records.IsPrivate(target))
        {
            var placeholder = PlaceholderKey(owner, statement, scope, withName: true);
            return (FollowMerges(Keys.Withheld(placeholder)), false);
        }

        return (target, ground == Ground.Name);
    }

    private static string PlaceholderKey(string owner, Statement statement, string scope, bool withName)
    {
        var kind = statement.TargetKind == NodeKind.Agent ? "placeholder" : "resource";
        var identifier = statement.Identifiers.FirstOrDefault(Claims.IsUrl)
            ?? statement.Identifiers.ElementAtOrDefault(0);
        var name = withName ? Folding.Fold(statement.Name ?? "") : "";
        var within = identifier switch
        {
            null when statement.TargetKind == NodeKind.Resource || name.Length == 0 => owner,
            not null when Claims.IsUrl(identifier) => "",
            _ => scope,
        };
        var note = statement.Reused ? statement.Resource?.Description?.Text : null;
        return Keys.Mint(
            name.Length > 0 ? name : identifier ?? "",
            $"{kind}\n{within}\n{Claims.Normal(identifier ?? "")}\n{name}{note}"
        );
    }

    private string? Picked(Statement statement)
    {
        if (statement.Picked is not { } picked)
        {
            return null;
        }

        var survivor = records.Survivor(picked);
        var stands =
            records.Version(survivor) is { } version
            && (version.State == VersionState.Current || version.IsPrivate)
            && (version.Record is null) == (statement.TargetKind == NodeKind.Resource);
        return stands ? survivor : null;
    }

    private (string Target, Ground Ground) MatchName(string owner, Statement statement, string scope)
    {
        var named = FirstSole(statement.Citations().Select(records.Claimants), null);

        // A namesake, such as a father, is not the record itself.
        return named is not null && named != owner
            ? (named, Ground.Name)
            : Placeholder(owner, statement, scope, withName: true);
    }

    private (string Target, Ground Ground) MatchIdentifier(string owner, Statement statement, string scope)
    {
        var claimants = statement.Citations().Select(records.Claimants).ToList();
        var local = FirstSole(claimants, Claims.ScopeHash(scope));
        var found = local
            ?? FirstSole(claimants, Claims.OtherScopeHash(scope))
            ?? Elsewhere(statement, scope, claimants);
        if (found is null)
        {
            return Placeholder(owner, statement, scope, statement.Reused);
        }

        // A record that cites itself under another name has reused its identifier. Where it reuses
        // another record's, that record is still the best evidence there is.
        if (found == owner && !Bears(found, statement))
        {
            return Placeholder(owner, statement, scope, withName: true);
        }

        return (found, local is null ? Ground.OtherIdentifier : Ground.RecordIdentifier);
    }

    private string? Elsewhere(
        Statement statement,
        string scope,
        List<IReadOnlyList<(string Owner, long Scope)>> claimants
    )
    {
        // An archivist who picked the target has ruled out a coincidence.
        var found = FirstSole(claimants, null);
        if (
            found is null
            || statement.Picked is not null
            || !LocalIdentifiers.AnyIn(statement)
            || !LocalIdentifiers.IsCoincidence(statement, scope, records.Version(found))
        )
        {
            return found;
        }

        return FirstSole(LocalIdentifiers.OtherCitations(statement).Select(records.Claimants), null);
    }

    // The better the ground for a public target, the more it takes to doubt it.
    private bool MayMeanPrivate(Statement statement, string scope, Ground ground)
    {
        var local = Claims.ScopeHash(scope);
        var byIdentifier = PrivateRecords(statement.Identifiers.Count > 0 ? statement.Citations() : []);
        var byName = PrivateRecords(statement.CitedNames());
        return ground switch
        {
            Ground.RecordIdentifier => byIdentifier.Any(guard =>
                guard.Scope == local || byName.Any(named => named.Key == guard.Key)
            ),
            Ground.OtherIdentifier => byIdentifier.Any(),
            Ground.Name => byName.Any(guard => guard.Scope == local),
            _ => byIdentifier.Any() || byName.Any(),
        };
    }

    private IEnumerable<(string Key, long Scope)> PrivateRecords(IEnumerable<long> citations) =>
        citations
            .SelectMany(hash => records.Claimants(Guards.Against(hash)))
            .Select(guard => (Key: records.Survivor(guard.Owner), guard.Scope))
            .Where(guard => records.IsPrivate(guard.Key));

    private string? FirstSole(IEnumerable<IReadOnlyList<(string Owner, long Scope)>> claimants, long? scope) =>
        claimants.Select(all => Sole(all, scope)).FirstOrDefault(key => key is not null);

    private string? Sole(IReadOnlyList<(string Owner, long Scope)> claimants, long? scope)
    {
        string? only = null;
        for (var i = 0; i < claimants.Count; i++)
        {
            if (scope is not null && claimants[i].Scope != scope)
            {
                continue;
            }

            var key = records.Survivor(claimants[i].Owner);
            if (only is not null && only != key)
            {
                return null;
            }

            only = key;
        }

        return only;
    }

    private bool Bears(string key, Statement statement) =>
        statement.Agent is not { Names.Count: > 0 } agent
        || records.Version(key)!.Record!.AllNames.Any(own => agent.Names.Any(cited => IsSameName(own.Text, cited)));

    // A citation often adds the dates to a name. A name that has numbers of its own must be cited with them.
    private static bool IsSameName(string own, string cited) =>
        Folding.Fold(own) == Folding.Fold(cited)
        || (!own.Any(char.IsDigit) && Statement.Words(own).SetEquals(Statement.Words(cited)));

    private (string Target, Ground Ground) Placeholder(
        string owner,
        Statement statement,
        string scope,
        bool withName
    ) => (FollowMerges(PlaceholderKey(owner, statement, scope, withName)), Ground.Nothing);

    private string FollowMerges(string placeholder)
    {
        var survivor = records.Survivor(placeholder);
        return survivor == placeholder || records.Version(survivor) is { State: VersionState.Deleted, IsPrivate: false }
            ? placeholder
            : survivor;
    }
}
