import { lazy, type ReactNode, Suspense } from 'react';
import { Redirect, Route, Router, Switch, useLocation } from 'wouter';
import { useHashLocation } from 'wouter/use-hash-location';
import { Loading } from '../parts/loaded.tsx';
import { NewRunScreen } from '../runs/new-run-screen.tsx';
import { RunListScreen } from '../runs/run-list-screen.tsx';
import { StartScreen } from '../start/start-screen.tsx';
import { useFollowWorkspace } from '../workspace/follow.ts';
import { WorkspaceScreen } from '../workspace/workspace-screen.tsx';
import { ErrorBoundary } from './error-boundary.tsx';
import { Navigation } from './navigation.tsx';

// The grid and the charts are most of the code, and the first screen needs neither.
const DataScreen = lazy(async () => ({ default: (await import('../data/data-screen.tsx')).DataScreen }));
const ImportScreen = lazy(async () => ({
  default: (await import('../import/import-screen.tsx')).ImportScreen,
}));
const RunScreen = lazy(async () => ({ default: (await import('../runs/run-screen.tsx')).RunScreen }));
const LabScreen = lazy(async () => ({ default: (await import('../lab/lab-screen.tsx')).LabScreen }));
const CompareScreen = lazy(async () => ({
  default: (await import('../compare/compare-screen.tsx')).CompareScreen,
}));

function Screens(): ReactNode {
  const [location] = useLocation();
  return (
    <ErrorBoundary place={location}>
      <Suspense fallback={<Loading />}>
        <Switch>
          <Route path="/" component={StartScreen} />
          <Route path="/import">
            <ImportScreen />
          </Route>
          <Route path="/data/:versionId?">
            {({ versionId }) => <DataScreen versionId={Number(versionId)} />}
          </Route>
          <Route path="/new/:kind?/:from?/:id?">{(params) => <NewRunScreen {...params} />}</Route>
          <Route path="/runs" component={RunListScreen} />
          <Route<{ id: string; view?: string; item?: string }> path="/runs/:id/:view?/:item?">
            {({ id, view, item }) => <RunScreen key={id} id={Number(id)} view={view} item={item} />}
          </Route>
          <Route<{ id?: string; view?: string }> path="/lab/:id?/:view?">
            {({ id, view }) => <LabScreen id={Number(id)} view={view} />}
          </Route>
          <Route<{ view?: string; ids?: string }> path="/compare/:view?/:ids?">
            {(params) => <CompareScreen {...params} />}
          </Route>
          <Route path="/workspace" component={WorkspaceScreen} />
          <Redirect to="/" replace />
        </Switch>
      </Suspense>
    </ErrorBoundary>
  );
}

export function App(): ReactNode {
  useFollowWorkspace();
  return (
    <Router hook={useHashLocation}>
      <Navigation />
      <main>
        <Screens />
      </main>
    </Router>
  );
}
