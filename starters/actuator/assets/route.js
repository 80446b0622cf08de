/** The whole state of the page is in the hash: `#view=beans&q=data&bean=dataSource`. */
export const readRoute = () => Object.fromEntries(new URLSearchParams(location.hash.slice(1)));

export const hashOf = (route) => `#${new URLSearchParams(Object.entries(route).filter(([, value]) => value))}`;

/** A link to a section that keeps the search. */
export const linkTo = (route) => hashOf({ view: route.view, q: readRoute().q, ...route });

export const linkToBean = (bean) => linkTo({ view: 'beans', bean });
