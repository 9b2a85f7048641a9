/** The element that a view draws in. It fills its parent, and is 16:10 where the parent has no height. */
export function createRoot(): HTMLDivElement {
  const root = Object.assign(document.createElement('div'), { tabIndex: 0, role: 'group' });
  root.style.cssText = `position:relative;width:100%;height:100%;overflow:hidden;
    user-select:none;-webkit-user-select:none;outline-offset:-2px`;
  // An empty image sets the shape. An `aspect-ratio` on the root would keep a flex or grid column from being narrower.
  const shape = root.appendChild(document.createElementNS('http://www.w3.org/2000/svg', 'svg'));
  shape.setAttribute('viewBox', '0 0 16 10');
  shape.style.cssText = 'display:block;width:100%;height:100%;visibility:hidden';
  return root;
}
