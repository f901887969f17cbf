/** A run as the window plays it: what the user has changed, and copies of its past to show. */
package equichain.ui.playback;
