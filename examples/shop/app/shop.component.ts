import { Component } from '@angular/core';
import { RouterLink, RouterOutlet } from '@angular/router';
import { AccountComponent } from './account/account.component.ts';
import { CartComponent } from './cart/cart.component.ts';
import { ShippingComponent } from './shipping/shipping.component.ts';

@Component({
  selector: 'shop-root',
  imports: [RouterLink, RouterOutlet, AccountComponent, CartComponent, ShippingComponent],
  template: `
    <header>
      <h1><a routerLink="/">Orrery Shop</a></h1>
      <p>A demo of Stellar. Open DevTools, choose the <b>Stellar</b> tab, and follow the yellow notes.</p>
    </header>
    <main>
      <div><router-outlet /></div>
      <shop-cart />
      <shop-shipping />
      <shop-account />
    </main>
  `,
})
export class ShopComponent {}
