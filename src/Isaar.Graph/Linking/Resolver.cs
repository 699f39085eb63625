using Isaar.Graph.Records;
using Isaar.Graph.Storage;
using Isaar.Graph.Text;

namespace Isaar.Graph.Linking;

/// <summary>Decides which node a statement means. The answer depends only on the current records.</summary>
internal sealed class Resolver(LinkTables tables)
{
    /// <returns>The target's key, which is the owner's own for a self-link, and whether a name alone made the link.</returns>
    public (string Target, bool ByName) Resolve(string owner, Statement statement)
    {
        if ((statement.Agent?.Key ?? statement.Resource?.Key) is { } picked && tables.Survivor(picked) is var survivor
            && tables.Version(survivor) is { } version && (version.State == VersionState.Current || version.IsPrivate)
            && (version.Record is null) == (statement.TargetKind == NodeKind.Resource))
        {
            return (survivor, false);
        }

        var scope = Folding.Fold(statement.Institution ?? "");
        if (statement.Identifiers.Count == 0)
        {
            var named = statement.Citations().Select(hash => Sole(tables.Claimants(hash))).FirstOrDefault(key => key is not null);
            // A namesake, such as a father, is not the record itself.
            return named is not null && named != owner ? (named, true) : (Placeholder(owner, statement, scope, withName: true), false);
        }

        var claimants = statement.Citations().Select(tables.Claimants).ToList();
        var local = Claims.ScopeHash(scope);
        var found = claimants.Select(all => Sole(all.Where(claim => claim.Scope == local))).Concat(claimants.Select(Sole)).FirstOrDefault(key => key is not null);
        if (found is null)
        {
            return (Placeholder(owner, statement, scope, statement.Reused), false);
        }

        // A record that cites itself under another name has reused its identifier. Where it reuses
        // another record's, that record is still the best evidence there is.
        return found == owner && !Bears(found, statement) ? (Placeholder(owner, statement, scope, withName: true), false) : (found, false);
    }

    private string? Sole(IEnumerable<(string Owner, long Scope)> claimants) =>
        claimants.Select(claim => tables.Survivor(claim.Owner)).Distinct().Take(2).ToList() is [var only] ? only : null;

    private bool Bears(string key, Statement statement) => statement.Agent is not { Names.Count: > 0 } agent
        || tables.Version(key)!.Record!.AllNames.Select(name => Folding.Fold(name.Text)).Intersect(agent.Names.Select(Folding.Fold)).Any();

    private string Placeholder(string owner, Statement statement, string scope, bool withName)
    {
        var kind = statement.TargetKind == NodeKind.Agent ? "placeholder" : "resource";
        var identifier = statement.Identifiers.FirstOrDefault(Claims.IsUrl) ?? (statement.Identifiers.Count > 0 ? statement.Identifiers[0] : null);
        var name = withName ? Folding.Fold(statement.Name ?? "") : "";
        var within = identifier is null
            ? (statement.TargetKind == NodeKind.Resource || name.Length == 0 ? owner : scope)
            : (Claims.IsUrl(identifier) ? "" : scope);
        var note = statement.Reused ? statement.Resource?.Description?.Text : null;
        var key = Keys.Mint(name.Length > 0 ? name : identifier ?? "", $"{kind}\n{within}\n{Claims.Normal(identifier ?? "")}\n{name}{note}");
        var survivor = tables.Survivor(key);
        return survivor == key || tables.Version(survivor) is { State: VersionState.Deleted, IsPrivate: false } ? key : survivor;
    }
}
